import { forAll, forwarded } from 'forall-decorators';
import type { Book, Page } from './books.js';
import { FONT } from './renderer.js';

/** Stands for any number of books. A page that it returns stands for theirs, and so does a gradient made on that page. */
export class Books implements Book {
  constructor(protected readonly books: Book[]) {}

  @forAll('books', { result: 'mirror' })
  addPage(width: number, height: number): Page {
    return forwarded(width, height);
  }

  @forAll('books', { async: true, errors: 'collect', result: (paths) => paths.flat() })
  save(stem: string): Promise<string[]> {
    return forwarded(stem);
  }
}

const halves = {
  'First half (sample data)': [22, 28, 41, 37, 46, 58],
  'Second half (sample data)': [52, 44, 61, 69, 66, 76],
};

/** Ordinary canvas code, which works the same on one book as on many. */
export function drawReport(book: Book): void {
  for (const [title, amounts] of Object.entries(halves)) {
    const page = book.addPage(400, 260);
    page.fillStyle = '#ffffff';
    page.fillRect(0, 0, 400, 260);
    page.font = `16px ${FONT}`;
    page.fillStyle = '#5b6472';
    page.fillText(title, 30, 32);

    const shade = page.createLinearGradient(0, 60, 0, 240);
    shade.addColorStop(0, '#f59e0b');
    shade.addColorStop(1, '#3b82f6');
    page.fillStyle = shade;
    amounts.forEach((amount, month) => page.fillRect(30 + month * 58, 240 - amount * 2.4, 48, amount * 2.4));
  }
}
