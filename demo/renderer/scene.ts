import { forAll, forwarded, multimethod, type Fanned } from 'forall-decorators';
import type { Point, Renderer, TextStyle } from './renderer.js';

/** Stands for any number of renderers. There is no loop here, and none in the chart. */
export class Scene {
  constructor(private readonly backends: Renderer[]) {}

  @forAll('backends', { to: 'format' })
  get formats(): string[] {
    return forwarded();
  }

  @forAll('backends')
  rect(corner: Point, width: number, height: number, color: string): void {}

  @forAll('backends')
  line(points: readonly Point[], thickness: number, color: string): void {}

  @forAll('backends')
  text(at: Point, text: string, style: TextStyle): void {}

  @multimethod
  accessor measure!: Fanned<Renderer['measure']>;

  @forAll('backends', { result: 'all', errors: 'collect' })
  async save(): Promise<string[]> {
    return forwarded();
  }
}
