/** Times path calls on two real canvases, in a process of its own, and prints the nanoseconds for a call. */
import assert from 'node:assert/strict';
import { createCanvas, type SKRSContext2D } from '@napi-rs/canvas';
import { composite, configure } from 'forall-decorators';
import type { ContenderName } from './contenders.js';

const PATH_METHODS = ['beginPath', 'moveTo', 'lineTo', 'quadraticCurveTo', 'closePath'] as const;
type Pen = Pick<SKRSContext2D, (typeof PATH_METHODS)[number]>;

class ByHand implements Pen {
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

function standIn(contexts: Pen[]): Pen {
  interface Tee extends Pen {}
  @composite('contexts', { methods: PATH_METHODS, result: 'primary' })
  class Tee {
    constructor(readonly contexts: Pen[]) {}
  }
  return new Tee(contexts);
}

async function main(name: ContenderName): Promise<void> {
  const { measure } = await import('mitata');
  configure({ codegen: name !== 'no codegen' });
  const contexts = [0, 1].map(() => createCanvas(100, 100).getContext('2d'));
  const pen = name === 'hand' ? new ByHand(contexts) : standIn(contexts);
  const draw = (): void => {
    pen.beginPath();
    pen.moveTo(0, 0);
    pen.lineTo(90, 0);
    pen.quadraticCurveTo(90, 90, 0, 90);
    pen.closePath();
  };

  await measure(draw, { min_cpu_time: 3e8 });
  const { p50 } = await measure(draw, { min_cpu_time: 3e8 });
  for (const context of contexts) assert.ok(context.isPointInPath(30, 30), 'a call was lost');
  console.log(p50 / PATH_METHODS.length);
}

void main(process.argv[2] as ContenderName);
