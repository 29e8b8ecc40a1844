/** Mirrors of arrays, Maps, Sets and streams. */
import { once } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { of, map } from 'rxjs';
import { usageError } from '../support/helpers';
import { docs, given, linesIn, standIn } from '../support/stand-ins';

function withPages(...titles) {
  const targets = docs();
  const tee = standIn(targets);
  for (const title of titles) tee.addPage(title);
  return { targets, tee };
}

describe('an array', () => {
  test('is gone through once, over mirrors of its items', () => {
    const { targets, tee } = withPages('one', 'two');
    let number = 0;
    tee.pages.forEach((page) => page.write(++number));
    for (const page of tee.pages.slice(1)) page.write(++number);
    expect([tee.pages.map(({ title }) => title), linesIn(targets)]).toEqual([
      ['one', 'two'],
      Array(2).fill([[1], [2, 3]]),
    ]);
  });

  test('is changed in each target, with its own items', () => {
    const { targets, tee } = withPages('one', 'two', 'three');
    tee.pages.push(tee.pages.shift());
    tee.pages.sort((a, b) => b.title.length - a.title.length).length = 2;
    expect(targets.map(({ pages }) => pages.map(({ doc, title }) => `${doc.name} ${title}`))).toEqual([
      ['a three', 'a two'],
      ['b three', 'b two'],
    ]);
  });

  test('of different lengths can be read, but an item by position cannot be changed, called or passed', () => {
    const { targets, tee } = withPages();
    targets[1].addPage('cover');
    tee.addPage('one');
    const refused = usageError(/^(A mirror from )?Tee\.pages.*by position.*Use find or filter/);
    const [page] = tee.pages;
    for (const use of [
      () => page.write('x'),
      () => (page.title = 'x'),
      () => page.lines.push('x'),
      () => tee.take(page),
    ]) {
      expect(use).toThrow(refused);
    }
    expect([page.title, `${page}`, linesIn(targets).flat(2)]).toEqual(['one', '[object Object]', []]);

    tee.pages.find(({ title }) => title === 'one').write('found');
    for (const one of tee.pages.filter(({ title }) => title === 'one')) one.write('filtered');
    expect(linesIn(targets)).toEqual([[['found', 'filtered']], [[], ['found', 'filtered']]]);
  });

  test("of a subclass has that class's own methods called on each", () => {
    class Shapes extends Array {
      paint(color) {
        this.color = color;
      }
    }
    const lists = [new Shapes(), new Shapes()];
    given(...lists).paint('red');
    expect(lists[1].color).toBe('red');
  });
});

describe('a Map or a Set', () => {
  const items = (...ids) => ids.map((id) => ({ id, marks: [] }));
  const byId = (list) => new Map(list.map((item) => [item.id, item]));

  test("is gone through once, and a Map's items are paired by key", () => {
    const [first, second] = [items('x', 'y'), items('y', 'x')];
    const [maps, seen] = [given(byId(first), byId(second)), []];
    maps.forEach((item, key, all) => (seen.push(all === maps), item.marks.push(key)));
    for (const [key, item] of maps) item.marks.push(key);
    expect([seen, [...maps.keys()], second.map(({ id, marks }) => [id, ...marks].join(''))]).toEqual([
      [true, true],
      ['x', 'y'],
      ['yyy', 'xxx'],
    ]);

    const sets = [new Set(items('x')), new Set(items('x'))];
    for (const item of given(...sets).add({ marks: [] })) item.marks.push(1);
    expect([...sets[1]].map(({ marks }) => marks)).toEqual([[1], [1]]);
  });

  test("never gives a target another key's item, and refuses items of Sets of different sizes", () => {
    const second = items('z');
    expect(() => given(byId(items('x')), byId(second)).forEach((item) => item.marks.push(1))).toThrow(
      'target 1 gave undefined',
    );
    expect(second[0].marks).toEqual([]);
    const sets = given(new Set(items('x')), new Set(items('x', 'y')));
    expect(() => sets.forEach((item) => item.marks.push(1))).toThrow(usageError(/by position/));
  });
});

describe('streams', () => {
  const sources = () => ['a', 'b'].map((content) => Readable.from([content]));
  const poured = usageError(/poured together\. Use each target's own stream, or pipe into a mirror/);
  const pipedInto = usageError(/lose the errors of the others\. Pipe into each target's own/);

  test.each([
    ['a mirror', (streams) => given(...streams)],
    ['an owner', standIn],
  ])('behind %s are not poured together, nor piped into', (_, many) => {
    expect(() => many(sources()).pipe(new PassThrough())).toThrow(poured);
    expect(() => many(sources()).pipe(given(new PassThrough(), new PassThrough()))).toThrow(poured);
    expect(() => many(sources()).on('data', () => {})).toThrow(poured);
    expect(() => sources()[0].pipe(many([new PassThrough(), new PassThrough()]))).toThrow(pipedInto);

    const web = () => many([new ReadableStream(), new ReadableStream()]);
    expect(() => web().pipeTo(new WritableStream())).toThrow(poured);
    expect(() => web().pipeThrough(new TransformStream())).toThrow(poured);
  });

  test("behind a mirror are not the destination of a web stream's pipe", async () => {
    await expect(
      new ReadableStream().pipeTo(given(new WritableStream(), new WritableStream())),
    ).rejects.toEqual(pipedInto);
  });

  test("behind a mirror are not the destination of a generator's pipeline", async () => {
    await expect(pipeline(['a'], given(new PassThrough(), new PassThrough()))).rejects.toEqual(pipedInto);
  });

  test('are piped if both ends are mirrors, and can be written to and listened to otherwise', async () => {
    const targets = sources().map((source) => ({ source, sink: new PassThrough() }));
    const tee = standIn(targets);
    tee.sink.write('> ');
    const ended = once(tee.source, 'end');
    tee.source.pipe(tee.sink);
    expect(await Promise.all(targets.map(({ sink }) => text(sink)))).toEqual(['> a', '> b']);
    await ended;
  });

  test('are not what an observable is', () => {
    const seen = [];
    given(of(1), of(2))
      .pipe(map((n) => n * 10))
      .subscribe((n) => seen.push(n));
    expect(seen).toEqual([10, 20]);
  });
});
