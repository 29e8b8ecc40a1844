/** The ways to set each option, in the terms of scenarios.ts. The names come from the library's table. */
import { optionTable } from '../../lib/options/option-table';
import { results } from '../../lib/options/results';

/** Every option at its default, as for `@multimethod`. */
export const defaults = {
  ...{ result: 'all', errors: 'stop', missing: 'throw', async: false, concurrency: Infinity },
  ...{ timeout: Infinity, timeoutAsFunction: false, signal: false, cancel: false, place: false },
  ...{ where: false, args: false, invoke: false, until: false, reverse: false },
};

const values = {
  result: [...Object.keys(results).filter((name) => name !== 'all'), 'reduce'],
  errors: ['fail-fast', 'collect', 'handler'],
  missing: ['skip', { value: 'stand-in' }],
  async: [true, 'never'],
  concurrency: [2],
  quorum: [2],
  timeout: [4, 'each'],
  hedge: [2],
  signal: [7],
  cancel: ['obeyed'],
  where: [true],
  args: [true],
  invoke: [true],
  until: ['throws'],
  reverse: [true],
  to: ['other'],
};

/** Each is `[name, value]`. */
export const settings = Object.keys(optionTable).flatMap((name) => {
  if (!values[name]) throw new Error(`Give "${name}" a value here, and add it to play.ts and the model`);
  return values[name].map((value) => [name, value]);
});

/** Whether a setting is one that the list of pairs means by `{ name }` or `{ name, value }`. */
export const matches = (setting, { name, value }) => setting[0] === name && (!value || setting[1] === value);
