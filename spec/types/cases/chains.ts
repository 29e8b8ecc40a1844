/** Methods that return their owner. */
import { composite, forAll, forwarded, multimethod } from 'forall-decorators';
import { typeOf } from './support.js';

interface Pen {
  moveTo(x: number): this;
  lift(): Promise<this>;
  copy(): Pen;
}

export class Mistaken {
  private pens: Pen[] = [];

  // error: add the option result: 'this'
  @forAll('pens') moveTo(x: number): this { return forwarded(x); }
  // error: add the option result: 'this'
  @forAll('pens', { async: true }) lift(): Promise<this> { return forwarded(); }
  // error: add the option result: 'this'
  @forAll('pens', { to: 'moveTo' }) byName(x: number): Mistaken { return forwarded(x); }
  // error: add the option result: 'this'
  @forAll('pens', { to: 'moveTo', async: 'never' }) atOnce(x: number): this { return forwarded(x); }
  // error: result 'primary' gives: use result: 'this'
  @forAll('pens', { to: 'moveTo', result: 'primary' }) primary(x: number): this { return forwarded(x); }
  // error: result 'primary' gives: use result: 'this'
  @forAll('pens', { to: 'lift', async: true, result: 'primary' }) later(): Promise<this> { return forwarded(); }
  // error: result 'first' gives: .*\| undefined
  @forAll('pens', { to: 'moveTo', result: 'first' }) first(x: number): this { return forwarded(x); }
  // error: result 'all' gives: use result: 'this'
  @multimethod('pens', { to: 'moveTo' }) accessor field!: (x: number) => this;
  // error: such as 'all', 'first' or 'every'
  @forAll('pens') copy(): Pen { return forwarded(); }
}

export class Right {
  private pens: Pen[] = [];

  @forAll('pens', { result: 'this' }) moveTo(x: number): this { return forwarded(x); }
  @forAll('pens', { result: 'this', async: true }) lift(): Promise<this> { return forwarded(); }
  @multimethod('pens', { to: 'moveTo', result: 'this' }) accessor field!: (x: number) => this;
}

export interface Tee extends Pen {}
@composite('pens', { methods: ['moveTo', 'lift', 'copy'], result: 'primary' })
export class Tee {
  pens: Pen[] = [];
}
typeOf(new Tee().moveTo(1)).is<Tee>();
