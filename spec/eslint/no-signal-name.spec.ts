import plugin from '../../lib/eslint';
import { imports, tester } from '../support/rule-tester';

const invalid = (code, messageId) => ({ code, errors: [{ messageId }] });

describe.each(['onApplicationShutdown', 'beforeApplicationShutdown'])("Nest's %s", (name) => {
  const hook = (options, { head = '', parameter = '', member = name } = {}) =>
    `${imports} ${head} class Hub { @forAll('clients', ${options}) ${member}(${parameter}) {} }`;

  tester.run('no-signal-name', plugin.rules['no-signal-name'], {
    valid: [
      hook(''),
      hook('{ async: true }'),
      hook("{ to: 'shutdown', args: () => [] }"),
      hook("{ to: 'shutdown', invoke(client) { return client.shutdown(); } }"),
      hook("{ to: 'shutdown', cancel: (_, signal) => [signal] }"),
      hook("{ to: 'shutdown' }", { parameter: 'signal?: string' }),
      hook("{ to: 'shutdown' }", { member: 'onModuleDestroy' }),
      hook("{ to: 'shutdown' }", { member: `[${name}]` }),
      hook("{ to: 'shutdown', ...quiet }", { head: 'const quiet = { args: () => [] };' }),
      hook("{ to: 'shutdown' }", { head: "@composite('clients', { args: () => [] })" }),
      hook("{ to: 'shutdown' }").replace('{} }', '{ return forwarded(); } }'),
      hook("{ to: 'shutdown' }", { head: "@composite('clients', { args: () => [] }) class Base {}" }).replace(
        'Hub',
        'Hub extends Base',
      ),
      hook('closing', { head: 'const closing = { args: () => [], to: 1 }; type closing = 1;' }),
      // These may hold `args`, or a function for `cancel`.
      hook("{ to: 'shutdown', ...imported }"),
      hook("{ to: 'shutdown', [imported]: () => [] }"),
      hook("{ to: 'shutdown', cancel: imported }"),
      hook("{ to: 'shutdown' }").replace('Hub', 'Hub extends Imported'),
      hook('options', { head: "const options = { ...options, to: 'shutdown' };" }),
      hook("{ to: 'shutdown' }", { head: "@composite('clients', imported)" }),
    ],
    invalid: [
      {
        code: hook("{ to: 'shutdown' }"),
        errors: [{ message: new RegExp(`^Nest calls ${name} with .*'SIGTERM'.* args: \\(\\) => \\[\\]`) }],
      },
      ...[
        hook("{ to: 'shutdown', async: true, cancel: { arg: 1 } }"),
        hook("{ 'to': 'shutdown' }", { member: `['${name}']` }),
        hook('closing', { head: "const closing = { to: 'shutdown' } as const;" }),
        hook('closing', { head: "const closing = { to: 'shutdown' }; type closing = typeof closing;" }),
        hook('', { head: "@composite('clients', { to: 'shutdown' }) class Base {}" }).replace(
          'Hub',
          'Hub extends Base',
        ),
        hook("{ ...slow, to: 'shutdown' }", { head: 'const slow = { timeout: 5000 };' }),
        hook("{ to: 'shutdown' }", { head: "@Injectable() @composite('clients', { errors: 'collect' })" }),
        hook('', { head: "@composite('clients', { to: 'shutdown' })" }),
      ].map((code) => invalid(code, 'signalName')),
    ],
  });

  const field = (decorator, type = '() => Promise<void>', head = '') =>
    `${imports} import type { Fanned } from 'forall-decorators'; ${head} class Hub { @${decorator} declare ${name}: ${type}; }`;
  const closing = "multimethod('clients', { to: 'shutdown' })";

  tester.run('no-signal-name, on a @multimethod', plugin.rules['no-signal-name'], {
    valid: [
      field('multimethod'),
      field("multimethod('clients')"),
      field("multimethod({ to: 'shutdown', args: () => [] })"),
      field('Other()', undefined, "@composite('clients', { to: 'shutdown' })"),
      field('multimethod(imported)', undefined, "@composite('clients', { to: 'shutdown' })"),
      field(closing, '(signal?: string) => void'),
      field(closing, 'Fanned<(signal: string) => void>'),
      field(closing, `Hooks['${name}']`),
      field(closing, 'Imported'),
    ],
    invalid: [
      field(closing),
      field(closing).replace('declare', 'accessor'),
      field("multimethod({ to: 'shutdown' })"),
      field('multimethod', undefined, "@composite('clients', { to: 'shutdown' })"),
      field('multimethod((hub) => hub.clients)', undefined, "@composite('clients', { to: 'shutdown' })"),
      field(closing, 'Close', 'type Close = () => void;'),
      field(closing, 'Close', 'type Close = () => void; const Close = 1;'),
      field(closing, "Fanned<Client['shutdown'], { async: true }>"),
    ].map((code) => invalid(code, 'signalName')),
  });
});
