import { composite, forAll, forwarded, multimethod, type Fanned } from 'forall-decorators';
import type { Backend } from './support.js';

export class Sources {
  private backends: Backend[] = [];
  private one!: Backend;
  protected title = '';
  count = 0;
  later!: Promise<Backend[]>;

  // error: the source 'backend' is not a property of the class
  @forAll('backend') draw(x: number, y: number): void {}
  // error: the source 'backends' is not a property of the class
  @forAll('backends') static flush(): void {}
  // error: the source is not a collection
  @forAll('one') flush(): void {}
  // error: the source is not a collection
  @forAll('title', { to: 'flush' }) a(): void {}
  // error: the source is not a collection
  @forAll('count', { to: 'flush' }) b(): void {}
  // error: the source is not a collection
  @forAll('later', { to: 'flush' }) c(): void {}
  // error: the source is not a collection
  @forAll((owner: Sources) => owner.one, { to: 'flush' }) d(): void {}
  // error: the source 'backend' is not a property of the class
  @multimethod('backend') accessor measure!: Fanned<Backend['measure']>;
  // error: the source is not a collection
  @multimethod('one') trim!: Fanned<Backend['trim']>;
}

export class Members {
  private backends: Backend[] = [];
  private mixed: (Backend | Date)[] = [];

  // error: the targets have no member 'paint'
  @forAll('backends') paint(): void {}
  // error: the targets have no member 'paint'
  @forAll('backends', { to: 'paint' }) draw(x: number, y: number): void {}
  // error: the targets have no member 'flush'
  @forAll('mixed') flush(): void {}
  // error: the targets have no member 'open'
  @forAll('backends') get open(): boolean[] { return forwarded(); }
  // error: the targets have no member 'weigh'
  @multimethod accessor weigh!: () => number[];
  // error: is not a method
  @forAll('backends') level(): void {}
}

export class Parameters {
  private backends: Backend[] = [];

  // error: the parameters do not fit
  @forAll('backends') draw(x: string, y: number): void {}
  // error: the parameters do not fit
  @forAll('backends', { to: 'draw' }) tooFew(x: number): void {}
  // strict error: the parameters do not fit
  @forAll('backends') trim(text?: string): void {}
  // error: the parameters do not fit
  @forAll('backends') parse(flag: boolean): void {}
  // error: the parameters do not fit
  @multimethod accessor measure!: (text: number) => number[];
  // error: does not fit the targets' property|is not what result 'all' gives
  @forAll('backends') set level(value: string) {}
}

export class Results {
  private backends: Backend[] = [];

  // error: returns nothing by default: add the option result
  @forAll('backends') flush(): boolean { return forwarded(); }
  // error: the declared type is not what result 'all' gives
  @forAll('backends', { result: 'all' }) measure(text: string): string[] { return forwarded(); }
  // strict error: the declared type is not what result 'first' gives
  @forAll('backends', { result: 'first' }) find(id: string): string { return forwarded(); }
  // error: the declared type is not what result 'keyed' gives
  @forAll('backends', { result: 'keyed' }) trim(text: string): Map<string, string> { return forwarded(); }
  // error: the declared type is not what result 'all' gives
  @forAll('backends', { result: 'all' }) async save(path: string): Promise<number[]> { return forwarded(); }
  // error: the declared type is not what the result function gives
  @forAll('backends', { to: 'measure', result: (all) => all.length }) count(text: string): string { return forwarded(); }
  // strict error: the declared type is not what result 'all' gives
  @forAll('backends', { to: 'flush', result: 'all', missing: { value: null } }) padded(): boolean[] { return forwarded(); }
  // error: the declared type is not what result 'all' gives
  @forAll('backends') get closed(): boolean { return forwarded(); }
  // error: the targets return promises
  @forAll('backends', { to: 'save', result: 'all' }) saveNow(path: string): string[] { return forwarded(); }
  // error: with async: true the declared type must be a promise
  @forAll('backends', { async: true }) draw(x: number, y: number): void {}
}

export class Fields {
  private backends: Backend[] = [];

  // error: the declared type is not what result 'all' gives
  @multimethod accessor measure!: Backend['measure'];
  // error: the declared type is not what result 'all' gives
  @multimethod flush!: () => string[];
  // error: needs the option async: true
  @multimethod accessor save!: (path: string) => Promise<string[]>;
  // error: needs the option async: true
  @multimethod close!: () => Promise<void>;
  // error: must have a function type
  @multimethod accessor level!: number;
}

export class Misplaced {
  private backends: Backend[] = [];

  // error: use @multimethod
  @forAll('backends') flush!: () => void;
  // standard error: use @forAll
  @multimethod draw(x: number, y: number): void {}
  // error: unknown option
  @forAll('backends', { errors: 'collect', timeOut: 5 }) measure(text: string): void {}
  // error: "last"
  @forAll('backends', { result: 'last' }) trim(text: string): void {}
  // error: Property 'visible' does not exist
  @forAll('backends', { where: (target) => target.visible }) find(id: string): void {}
}

export class Bounded<T extends Backend> {
  private backends: T[] = [];
  // error: the source 'backend' is not a property of the class
  @forAll('backend') flush(): void {}
}

const fanOut = forAll('backends');
export class Kept {
  private backends: Backend[] = [];
  // error: the targets have no member 'paint'
  @fanOut paint(): void {}
}

// error: the source 'part' is not a property of the class
@composite('part')
export class Misspelt {
  private parts: Backend[] = [];
}

// error: the targets have no member 'paint'
@composite('parts', { methods: ['draw', 'paint'] })
export class Listed {
  private parts: Backend[] = [];
}
