/** In plain Node, because Jest's sandbox lacks the disposal symbols on Node 20. */
import { transformSync } from 'esbuild';
import { node } from '../support/run';

const program = `
  import { composite, forAll, multicast } from 'forall-decorators';
  const log = [];
  const resources = () => [
    { [Symbol.dispose]() { log.push('sync'); return new Promise(() => {}); } },
    { async [Symbol.asyncDispose]() { await null; log.push('async'); } },
    { async [Symbol.asyncDispose]() { log.push('both, async'); }, [Symbol.dispose]() { log.push('both, sync'); } },
  ];
  const options = { reverse: true, concurrency: 1 };

  class Stack {
    parts = resources();
    @forAll('parts', options) async [Symbol.asyncDispose]() {}
  }
  @composite('parts', { ...options, missing: 'skip', methods: [Symbol.asyncDispose] })
  class Skipping {
    parts = [...resources(), {}];
  }

  const logs = {};
  {
    const [a, b, c] = resources();
    await using first = a, second = b, third = c;
  }
  logs.language = log.splice(0);
  for (const [name, owner] of Object.entries({
    forAll: new Stack(),
    skipping: new Skipping(),
    multicast: multicast(resources(), options),
  })) {
    { await using _ = owner; }
    logs[name] = log.splice(0);
  }

  const failing = Object.assign(new Stack(), { parts: [{ [Symbol.dispose]() { throw 'boom'; } }] });
  const lacking = Object.assign(new Stack(), { parts: [{}] });
  const errors = await Promise.all([failing, lacking].map((owner) => owner[Symbol.asyncDispose]().catch(String)));
  console.log(JSON.stringify({ logs, errors }));
`;

test('targets with only Symbol.dispose are disposed as `await using` would', () => {
  const { code } = transformSync(program, { loader: 'ts', target: 'es2022' });
  const { logs, errors } = JSON.parse(node('--input-type=module', '-e', code));
  const language = ['both, async', 'async', 'sync'];
  expect(logs).toEqual({ language, forAll: language, skipping: language, multicast: language });
  expect(errors).toEqual(
    [/^FanOutError.*"boom"/, /^FanOutError.*MissingMemberError/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
});
