import { forAll, forwarded, multimethod, type Fanned } from 'forall-decorators';
import type { Point, Renderer, TextStyle } from './renderer.js';

/** Stands for any number of renderers. There is no loop here, and none in the chart. */
export class Scene {
  constructor(protected readonly backends: Renderer[]) {}

  @forAll('backends')
  rect(corner: Point, width: number, height: number, color: string): void {
    return forwarded(corner, width, height, color);
  }

  @forAll('backends')
  line(points: readonly Point[], thickness: number, color: string): void {
    return forwarded(points, thickness, color);
  }

  @forAll('backends')
  text(at: Point, text: string, style: TextStyle): void {
    return forwarded(at, text, style);
  }

  @multimethod
  declare measure: Fanned<Renderer['measure']>;

  @forAll('backends', { to: 'format' })
  get formats(): string[] {
    return forwarded();
  }

  @forAll('backends', { async: true, result: 'all', errors: 'collect' })
  save(): Promise<string[]> {
    return forwarded();
  }
}
