/** The caller gives up on real clients. Each trial has a process of its own, since some mistakes end it. */
const { nodes, runTrial, trialOf } = require('./tools');

let folder;
beforeAll(() => {
  folder = trialOf('stopping', ['@aws-sdk', 'ky', 'openai', 'openapi-fetch']);
});

describe.each(nodes)('in %s', (node) => {
  const trial = (...args) => runTrial(folder, node, ...args);
  const open = [0, 0];

  describe.each(['openai', 'S3', 'ky', 'openapi-fetch'])('a failover with %s', (client) => {
    test('asks nobody if the caller has given up already', () => {
      expect(trial('before', client)).toEqual({ failure: 'gave up', requests: [0, 0], open });
    });

    test('stops, and asks no further server, if the caller gives up during the call', () => {
      expect(trial('during', client)).toEqual({ failure: 'gave up', requests: [1, 0], open });
    });

    test("closes the winner's body, although the result was taken apart and collected", () => {
      expect(trial('body', client)).toEqual({ openUntilAbort: 1, requests: [1, 0], open });
    });
  });

  describe('an S3 object that nobody gets is closed, and the process lives', () => {
    test.each([
      ['missing', { quorum: 2, result: 'all' }, 'FanOutError'],
      ['missing', { errors: 'fail-fast' }, 'NotFound'],
      ['missing', { errors: 'stop' }, 'NotFound'],
      ['slow', { quorum: 2, result: 'all' }, 'gave up'],
      ['slow', { result: 'all' }, 'gave up'],
      ['slow', { result: 'settled' }, 'gave up'],
    ])('if the other is %s, under %j', (name, options, failure) => {
      expect(trial(name, JSON.stringify(options))).toEqual({ failure, requests: [1, 1], open });
    });

    test.each([1, 2])("if it is not the 'primary' of a quorum of %p", (quorum) => {
      expect(trial('spare', JSON.stringify({ quorum, result: 'primary' }))).toEqual({ listeners: 0, open });
    });

    test.each(['answer', 'body'])('if a result function compares two, and returns the %s of one', (part) => {
      expect(trial('compared', part)).toEqual({ reading: 'aborted', requests: [1, 1], open });
    });
  });

  describe.each(['shared', 'combined'])(
    '200 chats all stop at shutdown after a collection, under a %s signal',
    (kind) => {
      test.each(['kept', 'taken apart', 'piped'])('if the result is %s', (use) => {
        expect(trial('shutdown', kind, use)).toEqual({ openUntilAbort: 200, requests: [200], open: [0] });
      });
    },
  );

  test('a chat gateway under load loses none of 200 stops', () => {
    expect(trial('load')).toEqual({ ignoredStops: 0, requests: [200], open: [0] });
  });
});
