export type Point = readonly [x: number, y: number];

/** Colours are `#rrggbb`. */
export interface TextStyle {
  readonly size: number;
  readonly color: string;
  readonly align: 'left' | 'center' | 'right';
}

export interface Renderer {
  readonly format: string;
  rect(corner: Point, width: number, height: number, color: string): void;
  line(points: readonly Point[], thickness: number, color: string): void;
  /** `at` is on the text's middle line. */
  text(at: Point, text: string, style: TextStyle): void;
  measure(text: string, size: number): number;
  /** Resolves to where the picture went. */
  save(): Promise<string>;
}

export const WIDTH = 800;
export const HEIGHT = 448;
export const FONT = 'Helvetica, Arial, "Liberation Sans", "DejaVu Sans", sans-serif';

/** Where text of this width starts. */
export function leftEdge(x: number, width: number, { align }: TextStyle): number {
  return x - width * { left: 0, center: 0.5, right: 1 }[align];
}
