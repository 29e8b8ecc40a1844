/** Three back ends for a document with pages. Each page is the library's own 2D context, with nothing around it. */
import { writeFile } from 'node:fs/promises';
import { createCanvas, PDFDocument, SvgExportFlag } from '@napi-rs/canvas';
import type { Canvas, CanvasRenderingContext2D, SvgCanvas } from '@napi-rs/canvas';

export type Page = CanvasRenderingContext2D;

export interface Book {
  addPage(width: number, height: number): Page;
  /** Resolves to the files that were written. */
  save(stem: string): Promise<string[]>;
}

export class PdfBook implements Book {
  private readonly document = new PDFDocument();
  private hasPage = false;

  addPage(width: number, height: number): Page {
    if (this.hasPage) this.document.endPage();
    this.hasPage = true;
    return this.document.beginPage(width, height);
  }

  async save(stem: string): Promise<string[]> {
    this.document.endPage();
    await writeFile(`${stem}.pdf`, this.document.close());
    return [`${stem}.pdf`];
  }
}

export class PngBook implements Book {
  private readonly canvases: Canvas[] = [];

  addPage(width: number, height: number): Page {
    const canvas = createCanvas(width, height);
    this.canvases.push(canvas);
    return canvas.getContext('2d');
  }

  save(stem: string): Promise<string[]> {
    return savePages(
      stem,
      'png',
      this.canvases.map((canvas) => canvas.encodeSync('png')),
    );
  }
}

export class SvgBook implements Book {
  private readonly canvases: SvgCanvas[] = [];

  addPage(width: number, height: number): Page {
    const canvas = createCanvas(width, height, SvgExportFlag.ConvertTextToPaths);
    this.canvases.push(canvas);
    return canvas.getContext('2d');
  }

  save(stem: string): Promise<string[]> {
    return savePages(
      stem,
      'svg',
      this.canvases.map((canvas) => canvas.getContent()),
    );
  }
}

async function savePages(stem: string, extension: string, pages: Buffer[]): Promise<string[]> {
  const paths = pages.map((_, index) => `${stem}-${index + 1}.${extension}`);
  await Promise.all(paths.map((path, index) => writeFile(path, pages[index])));
  return paths;
}
