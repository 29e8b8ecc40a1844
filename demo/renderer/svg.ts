import { writeFile } from 'node:fs/promises';
import { FONT, HEIGHT, WIDTH, type Point, type Renderer, type TextStyle } from './renderer.js';

const escape = (text: unknown): string =>
  String(text).replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);

function element(tag: string, attributes: Record<string, unknown>, markup = ''): string {
  const list = Object.entries(attributes).map(([name, value]) => ` ${name}="${escape(value)}"`);
  return `<${tag}${list.join('')}>${markup}</${tag}>\n`;
}

export class SvgRenderer implements Renderer {
  readonly format = 'SVG';
  private markup = '\n';

  constructor(private readonly path: string) {
    this.rect([0, 0], WIDTH, HEIGHT, '#ffffff');
  }

  rect([x, y]: Point, width: number, height: number, color: string): void {
    this.markup += element('rect', { x, y, width, height, fill: color });
  }

  line(points: readonly Point[], thickness: number, color: string): void {
    this.markup += element('polyline', {
      points: points.join(' '),
      fill: 'none',
      stroke: color,
      'stroke-width': thickness,
    });
  }

  text([x, y]: Point, text: string, { size, color, align }: TextStyle): void {
    const anchor = { left: 'start', center: 'middle', right: 'end' }[align];
    this.markup += element(
      'text',
      { x, y, dy: '0.35em', fill: color, 'font-size': size, 'text-anchor': anchor },
      escape(text),
    );
  }

  /** An estimate: the viewer picks the font. */
  measure(text: string, size: number): number {
    return text.length * size * 0.6;
  }

  async save(): Promise<string> {
    const root = { xmlns: 'http://www.w3.org/2000/svg', width: WIDTH, height: HEIGHT, 'font-family': FONT };
    await writeFile(this.path, element('svg', root, this.markup));
    return this.path;
  }
}
