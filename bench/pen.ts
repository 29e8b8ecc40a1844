/** Path calls on real canvases, and the class that forwards them by hand. */
import type { SKRSContext2D } from '@napi-rs/canvas';

export const PATH_METHODS = ['beginPath', 'moveTo', 'lineTo', 'quadraticCurveTo', 'closePath'] as const;
export type Pen = Pick<SKRSContext2D, (typeof PATH_METHODS)[number]>;

export class ByHand implements Pen {
  constructor(readonly contexts: Pen[]) {}
  beginPath(): void {
    for (const context of this.contexts) context.beginPath();
  }
  moveTo(x: number, y: number): void {
    for (const context of this.contexts) context.moveTo(x, y);
  }
  lineTo(x: number, y: number): void {
    for (const context of this.contexts) context.lineTo(x, y);
  }
  quadraticCurveTo(controlX: number, controlY: number, x: number, y: number): void {
    for (const context of this.contexts) context.quadraticCurveTo(controlX, controlY, x, y);
  }
  closePath(): void {
    for (const context of this.contexts) context.closePath();
  }
}

export function drawPath(pen: Pen): void {
  pen.beginPath();
  pen.moveTo(0, 0);
  pen.lineTo(90, 0);
  pen.quadraticCurveTo(90, 90, 0, 90);
  pen.closePath();
}
