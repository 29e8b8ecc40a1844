import { composite } from 'forall-decorators';
import { returning } from './helpers';

/** A stand-in for these targets under `result: 'mirror'`, with every method that they have. */
export function standIn(targets, options?) {
  @composite('targets', { methods: '*', result: 'mirror', ...options })
  class Tee {
    targets = targets;
  }
  return new Tee();
}

/** What a stand-in gives if its targets answer with these. */
export const given = (...answers) => standIn(answers.map(returning)).run();

/** Runs the code on each target alone, and then once on a stand-in for new ones. Each target's output has to be the same. */
export async function expectAsAlone({ make, run, output, options = {} }) {
  const [alone, together] = [await make(), await make()];
  const answers = [];
  for (const target of alone) answers.push(await run(target));
  expect(await run(standIn(together, options))).toEqual(answers[0]);
  const [expected, actual] = [await Promise.all(alone.map(output)), await Promise.all(together.map(output))];
  expect(actual).toEqual(expected);
  return actual;
}

/** A small document, whose parts refuse those of another. */
export class Doc {
  #pages: Page[] = [];
  settings = { margins: { left: 0 } };
  listeners = [];
  constructor(readonly name = 'doc') {}
  get pages() {
    return this.#pages;
  }
  addPage(title?) {
    const page = new Page(this, title);
    this.#pages.push(page);
    for (const listener of this.listeners) listener(page);
    return page;
  }
  async addPageLater(title?) {
    return this.addPage(title);
  }
  font(size?) {
    return Object.freeze({ of: this.name, size, metrics: Object.freeze({ of: this.name }) });
  }
  onPage(listener) {
    this.listeners.push(listener);
    return this;
  }
  take(...args) {
    this.taken = args;
  }
}

export class Page {
  #lines = [];
  constructor(
    readonly doc,
    public title,
  ) {}
  get lines() {
    return this.#lines;
  }
  write(...args) {
    this.#lines.push(args);
    return this;
  }
  run(work) {
    return work(this);
  }
}

export const docs = (...names) => (names.length > 0 ? names : ['a', 'b']).map((name) => new Doc(name));

/** What was written on each page of each document. */
export const linesIn = (targets) => targets.map(({ pages }) => pages.map(({ lines }) => lines.flat()));
