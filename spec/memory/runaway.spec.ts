/** What would use up the heap gives its error first. */
import { inPlainNode, node } from '../support/run';

/** The error's message, from a process with a heap of 256 MB. */
const messageOf = (program) =>
  node(
    '--max-old-space-size=256',
    '--input-type=module',
    '-e',
    `import * as tools from './spec/support/tools.mjs';
    try { await (${program})(tools); } catch (error) { console.log(error.name, error.message); }`,
  );

test.each([3, 10])('%p peers that list each other, under an async invoke', (count) => {
  const program = ({ hub }, count) => {
    const invoke = async (peer) => await peer.run();
    const peers = Array.from({ length: count }, () => hub([], { invoke }));
    for (const peer of peers) peer.targets = peers.filter((other) => other !== peer);
    return peers[0].run();
  };
  expect(messageOf(`(tools) => (${program})(tools, ${count})`)).toMatch(/^UsageError .*contains itself/);
});

test('an endless generator', () => {
  const program = ({ hub }) => {
    function* endless() {
      for (let id = 0; ; id++) yield { id, run() {} };
    }
    hub(endless()).run();
  };
  expect(messageOf(program)).toMatch(/^UsageError .*more than 1,000,000 targets/);
});

test("a FanOutError's text does not keep a huge message alive", () => {
  const bytes = inPlainNode({ codegen: true }, async ({ bytesKept, hub }) => {
    const kept = [];
    const run = () => Promise.reject(new Error(Buffer.alloc(200_000, 'a').toString()));
    const owner = hub([{ run }], { errors: 'collect' });
    return bytesKept(100, () => owner.run().catch(({ message, summary }) => kept.push(message, summary)));
  });
  expect(bytes).toBeLessThan(20_000);
});
