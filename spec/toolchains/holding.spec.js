/** What holds a finished call's link, and what that link holds, with real clients. Each trial has its own process. */
const { nodes, runTrial, trialOf } = require('./tools');

let folder;
beforeAll(() => (folder = trialOf('holding', ['@graphql-hive', '@hono', 'axios', 'openai'])));

describe.each(nodes)('in %s', (node) => {
  const trial = (...args) => runTrial(folder, node, ...args);
  const allStop = { openUntilAbort: 10, open: 0 };

  describe.each(['fetch', 'openai'])('an old Response from %s stops at shutdown', (client) => {
    test.each(['piped', 'read as text'])('while its body is %s', (use) => {
      expect(trial('body', client, use)).toEqual(allStop);
    });
  });

  test.each(['plain', 'nested'])('a signal that lives only while it is held stops a %s call', (nesting) => {
    expect(trial('heldSignal', nesting)).toEqual(allStop);
  });

  test('a timed signal does not keep an upload that one replica refused', () => {
    const { megabytes, requests } = trial('upload');
    expect(requests).toEqual([330, 330]);
    expect(megabytes).toBeLessThan(5);
  });

  test('a timed signal does not keep a Response that was dropped', () => {
    expect(trial('dropped').megabytes).toBeLessThan(5);
  });

  test("Hono's server can send the same Response twice through a member", () => {
    expect(trial('hono')).toEqual(['200 cached', '200 cached']);
  });
});
