import { writeFile } from 'node:fs/promises';
import { createCanvas } from '@napi-rs/canvas';
import { FONT, HEIGHT, WIDTH, type Point, type Renderer, type TextStyle } from './renderer.js';

const DENSITY = 2;

export class PngRenderer implements Renderer {
  readonly format = 'PNG';
  private readonly canvas = createCanvas(WIDTH * DENSITY, HEIGHT * DENSITY);
  private readonly context = this.canvas.getContext('2d');

  constructor(private readonly path: string) {
    this.context.scale(DENSITY, DENSITY);
    this.rect([0, 0], WIDTH, HEIGHT, '#ffffff');
  }

  rect([x, y]: Point, width: number, height: number, color: string): void {
    this.context.fillStyle = color;
    this.context.fillRect(x, y, width, height);
  }

  line(points: readonly Point[], thickness: number, color: string): void {
    Object.assign(this.context, { lineWidth: thickness, strokeStyle: color });
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
    this.context.stroke();
  }

  text([x, y]: Point, text: string, { size, color, align }: TextStyle): void {
    Object.assign(this.context, {
      font: `${size}px ${FONT}`,
      fillStyle: color,
      textAlign: align,
      textBaseline: 'middle',
    });
    this.context.fillText(text, x, y);
  }

  measure(text: string, size: number): number {
    this.context.font = `${size}px ${FONT}`;
    return this.context.measureText(text).width;
  }

  async save(): Promise<string> {
    await writeFile(this.path, await this.canvas.encode('png'));
    return this.path;
  }
}
