/** Times path calls on two real canvases, in a process of its own, and prints the nanoseconds for a call. */
import assert from 'node:assert/strict';
import { createCanvas } from '@napi-rs/canvas';
import { composite, configure } from 'forall-decorators';
import type { ContenderName } from './contenders.js';
import { ByHand, drawPath, PATH_METHODS, type Pen } from './pen.js';

function standIn(contexts: Pen[], result: 'primary' | 'mirror'): Pen {
  interface Tee extends Pen {}
  @composite('contexts', { methods: PATH_METHODS, result })
  class Tee {
    constructor(readonly contexts: Pen[]) {}
  }
  return new Tee(contexts);
}

async function main(name: ContenderName | 'mirror'): Promise<void> {
  const { measure } = await import('mitata');
  configure({ codegen: name !== 'no codegen' });
  const contexts = [0, 1].map(() => createCanvas(100, 100).getContext('2d'));
  const pen =
    name === 'hand' ? new ByHand(contexts) : standIn(contexts, name === 'mirror' ? name : 'primary');
  const draw = (): void => drawPath(pen);

  await measure(draw, { min_cpu_time: 3e8 });
  const { p50 } = await measure(draw, { min_cpu_time: 3e8 });
  for (const context of contexts) assert.ok(context.isPointInPath(30, 30), 'a call was lost');
  console.log(p50 / PATH_METHODS.length);
}

void main(process.argv[2] as ContenderName);
