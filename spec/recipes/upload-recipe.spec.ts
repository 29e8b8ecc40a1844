/** The upload recipe with real files, and with places that send them to servers on loopback. */
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { format } from 'node:util';
import { codeOf, runExample } from '../support/examples';
import { allClosed, answers, hangs, stopClock } from '../support/network';
import { emptyFolder } from '../support/run';
import { refusing, serve, stopServers, until } from '../support/servers';

const folder = emptyFolder('upload-recipe');
const path = join(folder, 'source');
// It is too large for a socket's buffers, so a server that does not read holds the upload up.
const content = randomBytes(16_000_000);
fs.writeFileSync(path, content);

let streams, log;
beforeEach(() => (([streams, log] = [[], []]), stopClock()));
afterEach(() => (stopServers(), jest.restoreAllMocks()));

const nothingOpen = () => until(() => streams.every(({ closed }) => closed));

/** The recipe, changed by `edit`. Its streams are noted, and its own folders are made. */
async function files(places?, edit = (code) => code) {
  const createReadStream = (...args) => streams[streams.push(fs.createReadStream(...args)) - 1];
  const code = codeOf('An upload to every place').replace(/'\/\w+\/(\w+)'/g, (_, name) => {
    fs.mkdirSync(join(folder, name), { recursive: true });
    return JSON.stringify(join(folder, name));
  });
  const { Files, folder: toFolder } = await runExample(edit(code), {
    require: (name) => (name === 'node:fs' ? { ...fs, createReadStream } : require(name)),
    console: { error: (...args) => log.push(format(...args)) },
  });
  return Object.assign(new Files(), { toFolder }, places && { places });
}

const store = ({ url }) => ({
  token: 'secret',
  async put(name, body, signal) {
    const response = await fetch(`${url}/${name}`, { method: 'PUT', body, duplex: 'half', signal });
    await response.body?.cancel();
    if (!response.ok)
      throw Object.assign(new Error(`HTTP ${response.status}`), { headers: { token: this.token } });
  },
});

async function keeper() {
  const kept = [];
  const server = await serve(async (response, request) => {
    kept.push(await buffer(request));
    response.end();
  });
  return { ...server, hasFile: () => kept.length === 1 && kept[0].equals(content) };
}

test('each of its folders and a server gets the whole file, and a name cannot leave its folder', async () => {
  const [owner, server] = [await files(), await keeper()];
  owner.places.store = store(server);
  await owner.put('../copy', path);
  const copies = ['files', 'backup'].map((name) =>
    fs.readFileSync(join(folder, name, 'copy')).equals(content),
  );
  expect([copies, server.hasFile(), streams.length, log]).toEqual([[true, true], true, 3, []]);
  await nothingOpen();
});

test.each([
  ['answers 403 without reading', async () => store(await serve(answers(403))), /HTTP 403|ECONNRESET|EPIPE/],
  ['is not listening', async () => store((await refusing(1))[0]), /ECONNREFUSED/],
  ['throws before it reads', () => ({ put: () => Promise.reject(new Error('No room')) }), /No room/],
])('a place that %s fails the call and is logged, and the other gets the file', async (_, make, cause) => {
  const server = await keeper();
  const owner = await files({ bad: await make(), good: store(server) });
  await expect(owner.put('copy', path)).rejects.toThrow();
  expect([server.hasFile(), log]).toEqual([true, [expect.stringMatching(cause)]]);
  expect(log[0]).toMatch(/^bad /);
  expect(log[0]).not.toMatch('secret');
  await nothingOpen();
});

test('a place that hangs times out and its stream is closed, even if it ignores its signal', async () => {
  const server = await serve(hangs);
  const deaf = { put: jest.fn(() => new Promise(() => {})) };
  const failure = (await files({ store: store(server), deaf })).put('copy', path).catch((error) => error);
  await until(() => server.requests === 1 && deaf.put.mock.calls.length === 1);
  await jest.advanceTimersByTimeAsync(60_000);
  expect((await failure).errors).toMatchObject(Array(2).fill({ name: 'TimeoutError' }));
  expect(log).toEqual([
    expect.stringMatching(/^store .*timed out/),
    expect.stringMatching(/^deaf .*timed out/),
  ]);
  await nothingOpen();
});

test('a missing file reaches no place', async () => {
  const server = await serve(hangs);
  const owner = await files({ store: store(server) });
  await expect(owner.put('copy', join(folder, 'missing'))).rejects.toMatchObject({ code: 'ENOENT' });
  expect([fetch.mock.calls, log]).toEqual([[], [expect.stringContaining('ENOENT')]]);
  await nothingOpen();
});

test('nothing is opened for a caller who has left already', async () => {
  await expect((await files()).put('copy', path, AbortSignal.abort('left'))).rejects.toBe('left');
  expect([streams, log]).toEqual([[], []]);
});

test('a caller who leaves while the file is being opened leaves nothing open', async () => {
  const caller = new AbortController();
  const sent = (await files()).put('copy', path, caller.signal);
  caller.abort('left');
  await expect(sent).rejects.toBe('left');
  expect([streams.length, log]).toEqual([2, []]);
  await nothingOpen();
});

test('a caller who leaves halfway closes everything, and an earlier failure is thrown and logged', async () => {
  let request;
  const server = await serve((_, incoming) => (request = incoming));
  const owner = await files({ down: store((await refusing(1))[0]), slow: store(server) });
  const caller = new AbortController();
  const sent = owner.put('copy', path, caller.signal);
  await until(() => request && log.length > 0);
  caller.abort('left');
  await expect(sent).rejects.toThrow('fetch failed');
  await nothingOpen();
  // The server learns that the client has gone only by reading.
  request.resume();
  await allClosed([server]);
  expect(log).toEqual([expect.stringMatching(/^down .*ECONNREFUSED/s)]);
});

describe('changed as the text says, for when one place is enough', () => {
  function oneIsEnough(code) {
    return code.replace('async: true,', '$& quorum: 1, concurrency: 1,').replace('throw error;', '');
  }

  test('it opens no stream for a place that is never asked', async () => {
    const [server, spare] = [await keeper(), await keeper()];
    const places = { down: store((await refusing(1))[0]), up: store(server), spare: store(spare) };
    await (await files(places, oneIsEnough)).put('copy', path);
    expect([server.hasFile(), spare.hasFile(), streams.length, log.length]).toEqual([true, false, 2, 1]);
    await nothingOpen();
  });

  test('it survives a missing file', async () => {
    const owner = await files(undefined, oneIsEnough);
    await expect(owner.put('copy', join(folder, 'missing'))).rejects.toThrow('ENOENT');
    await nothingOpen();
  });
});

describe('a folder', () => {
  const OLD = Buffer.from('the good file');
  const descriptors = () =>
    (process.platform === 'linux' ? fs.readdirSync('/proc/self/fd') : []).filter(isInFolder);
  function isInFolder(fd) {
    try {
      return fs.readlinkSync(`/proc/self/fd/${fd}`).startsWith(folder);
    } catch {
      // It has been closed since it was listed.
      return false;
    }
  }

  /** The recipe over two new folders, which have an old file named `copy`. */
  async function withOldFiles() {
    const owner = await files();
    const paths = ['one', 'two'].map((name) => emptyFolder(`upload-recipe/${name}`));
    for (const one of paths) fs.writeFileSync(join(one, 'copy'), OLD, { mode: 0o600 });
    owner.places = { one: owner.toFolder(paths[0]), two: owner.toFolder(paths[1]) };
    /** Waits until nothing is open and nothing else is left, and says which of the contents each has. */
    const held = async (...contents) => {
      await until(
        () => descriptors().length === 0 && paths.every((one) => fs.readdirSync(one).join() === 'copy'),
      );
      return paths.map((one) =>
        contents.findIndex((bytes) => bytes.equals(fs.readFileSync(join(one, 'copy')))),
      );
    };
    return { owner, paths, held };
  }
  const sourceWith = (name, bytes) => (fs.writeFileSync(join(folder, name), bytes), join(folder, name));
  const [first, second] = [randomBytes(300_000), randomBytes(200_000)];

  test('has the old file or the whole new one, whenever the caller aborts', async () => {
    const [source, seen] = [sourceWith('first', first), new Set()];
    for (let turns = 0; turns < 60; turns++) {
      const { owner, held } = await withOldFiles();
      const caller = new AbortController();
      const sent = owner.put('copy', source, caller.signal).catch(String);
      for (let turn = 0; turn < turns * 3; turn++) await new Promise(setImmediate);
      caller.abort('left');
      expect([undefined, 'left']).toContain(await sent);
      for (const index of await held(OLD, first)) seen.add(index);
    }
    expect([seen.has(0), seen.has(-1)]).toEqual([true, false]);
  });

  test('has the old file if the stream fails halfway, and a private file stays private', async () => {
    const { owner, paths, held } = await withOldFiles();
    const breaks = Readable.from(
      (async function* () {
        yield first;
        throw new Error('cut');
      })(),
    );
    await expect(owner.places.one.put('copy', breaks)).rejects.toThrow('cut');
    expect(await held(OLD)).toEqual([0, 0]);
    await owner.put('copy', sourceWith('first', first));
    expect([await held(first), fs.statSync(join(paths[0], 'copy')).mode & 0o777]).toEqual([[0, 0], 0o600]);
  });

  test('may hold the source itself', async () => {
    for (let run = 0; run < 50; run++) {
      const { owner, paths, held } = await withOldFiles();
      fs.writeFileSync(join(paths[run % 2], 'copy'), first);
      await owner.put('copy', join(paths[run % 2], 'copy'));
      expect(await held(first)).toEqual([0, 0]);
    }
  });

  test('has one of two uploads that race', async () => {
    const sources = [sourceWith('first', first), sourceWith('second', second)];
    for (let run = 0; run < 50; run++) {
      const { owner, held } = await withOldFiles();
      await Promise.all(sources.map((source) => owner.put('copy', source)));
      expect(await held(first, second)).not.toContain(-1);
    }
  });

  test('keeps its file if the source cannot be read, which is reported as such however a place reads', async () => {
    const { owner, held } = await withOldFiles();
    const server = await serve(hangs);
    const piping = {
      put: jest.fn(
        (_name, body) => new Promise((resolve) => body.pipe(new PassThrough()).on('finish', resolve)),
      ),
    };
    Object.assign(owner.places, { piping, store: store(server) });
    const { errors } = await owner.put('copy', folder).catch((error) => error);
    expect([errors.map(({ code }) => code), log]).toEqual([
      Array(4).fill('EISDIR'),
      Array(4).fill(expect.stringContaining('EISDIR')),
    ]);
    expect([await held(OLD), piping.put.mock.lastCall[2].aborted]).toEqual([[0, 0], true]);
    await allClosed([server]);
  });
});

test.each([undefined, null, 'no room', Object.create(null)])(
  'a place that rejects with %p is logged and thrown',
  async (thrown) => {
    await expect(
      (await files({ bad: { put: () => Promise.reject(thrown) } })).put('copy', path),
    ).rejects.toBe(thrown);
    expect(log).toEqual([expect.stringMatching(/^bad \S/)]);
    await nothingOpen();
  },
);
