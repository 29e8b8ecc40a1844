import { HEIGHT, leftEdge, WIDTH, type Point, type Renderer, type TextStyle } from './renderer.js';

/** The part of the picture that one character covers. */
const CELL = { width: 10, height: 16 };

const column = (x: number): number => Math.round(x / CELL.width);
const row = (y: number): number => Math.floor(y / CELL.height);

export class TerminalRenderer implements Renderer {
  readonly format = 'terminal';
  private readonly cells = Array.from({ length: row(HEIGHT) }, () => Array<string>(column(WIDTH)).fill(' '));

  constructor(private readonly out: NodeJS.WriteStream) {}

  rect([x, y]: Point, width: number, height: number, color: string): void {
    for (let r = row(y); r <= row(y + height - 1); r++) {
      for (let c = 0; c < column(width); c++) this.put(column(x) + c, r, '█', color);
    }
  }

  line(points: readonly Point[], thickness: number, color: string): void {
    points.slice(1).forEach(([x2, y2], index) => {
      const [x1, y1] = points[index];
      const char = thickness > 2 ? '•' : x1 === x2 ? '│' : thickness > 1 ? '─' : '┈';
      const steps = Math.max(Math.abs(column(x2) - column(x1)), Math.abs(row(y2) - row(y1)), 1);
      for (let step = 0; step <= steps; step++) {
        this.put(column(x1 + ((x2 - x1) * step) / steps), row(y1 + ((y2 - y1) * step) / steps), char, color);
      }
    });
  }

  text([x, y]: Point, text: string, style: TextStyle): void {
    const start = column(leftEdge(x, this.measure(text), style));
    // Text keeps the terminal's own colour, which suits its background.
    [...text].forEach((char, index) => this.put(start + index, row(y), char.replace(/\p{Cc}/u, '�')));
  }

  measure(text: string): number {
    return [...text].length * CELL.width;
  }

  save(): Promise<string> {
    const picture = this.cells.map((cells) => `${cells.join('').trimEnd()}\n`).join('');
    return new Promise((resolve, reject) =>
      this.out.write(picture, (error) => (error ? reject(error) : resolve('shown above'))),
    );
  }

  private put(c: number, r: number, char: string, color?: string): void {
    if (this.cells[r]?.[c] === undefined) return;
    const rgb =
      color && this.out.isTTY && this.out.hasColors(2 ** 24) && Buffer.from(color.slice(1), 'hex').join(';');
    this.cells[r][c] = rgb ? `\x1b[38;2;${rgb}m${char}\x1b[0m` : char;
  }
}
