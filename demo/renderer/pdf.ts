import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import PDFDocument from 'pdfkit';
import { HEIGHT, leftEdge, WIDTH, type Point, type Renderer, type TextStyle } from './renderer.js';

export class PdfRenderer implements Renderer {
  readonly format = 'PDF';
  private readonly document = new PDFDocument({ size: [WIDTH, HEIGHT], margin: 0 });

  constructor(private readonly path: string) {}

  rect([x, y]: Point, width: number, height: number, color: string): void {
    this.document.rect(x, y, width, height).fill(color);
  }

  line([first, ...rest]: readonly Point[], thickness: number, color: string): void {
    this.document.moveTo(...first);
    for (const point of rest) this.document.lineTo(...point);
    this.document.lineWidth(thickness).stroke(color);
  }

  text([x, y]: Point, text: string, style: TextStyle): void {
    const left = leftEdge(x, this.measure(text, style.size), style);
    this.document
      .fontSize(style.size)
      .fillColor(style.color)
      .text(text, left, y, { baseline: 'middle', lineBreak: false });
  }

  measure(text: string, size: number): number {
    return this.document.fontSize(size).widthOfString(text);
  }

  async save(): Promise<string> {
    this.document.end();
    await pipeline(this.document, createWriteStream(this.path));
    return this.path;
  }
}
