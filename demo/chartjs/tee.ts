import { createCanvas, type SKRSContext2D } from '@napi-rs/canvas';
import { composite } from 'forall-decorators';

// The package does not export its context class.
const Context = createCanvas(1, 1).getContext('2d').constructor as new () => SKRSContext2D;

export interface Tee extends SKRSContext2D {}

/** A 2D context that draws on many. Each gets its own gradients, and a text's width comes from the first. */
@composite('contexts', { methods: Context, properties: Context, result: 'mirror' })
export class Tee {
  constructor(readonly contexts: SKRSContext2D[]) {}
}
