import { createCanvas } from '@napi-rs/canvas';
import { multicast, toMap } from 'forall-decorators';

const contexts = () => ({
  screen: createCanvas(10, 1).getContext('2d'),
  print: createCanvas(10, 1).getContext('2d'),
});

test('a value saved from a multicast goes back to the target that it came from', () => {
  const { screen, print } = contexts();
  [screen.font, print.font] = ['10px serif', '20px serif'];
  const m = multicast({ screen, print });
  const saved = m.font;
  m.font = '30px serif';
  expect([screen.font, print.font]).toEqual(['30px serif', '30px serif']);
  m.font = saved;
  expect([screen.font, print.font]).toEqual(['10px serif', '20px serif']);
});

test('each context paints with the gradient that it made', () => {
  const m = multicast(contexts());
  const gradient = m.createLinearGradient(0, 0, 10, 0);
  gradient.addColorStop(0, '#00ff00');
  gradient.addColorStop(1, '#00ff00');
  m.fillStyle = gradient;
  m.fillRect(0, 0, 10, 1);
  expect([...m.getImageData(5, 0, 1, 1)].map(({ data }) => [...data])).toEqual(
    Array(2).fill([0, 255, 0, 255]),
  );
});

test('a method can be saved, replaced and put back', () => {
  const m = multicast([{ id: () => 1 }, { id: () => 2 }]);
  const saved = m.id;
  m.id = () => 0;
  expect([...m.id()]).toEqual([0, 0]);
  m.id = saved;
  expect([...m.id()]).toEqual([1, 2]);
});

test('values go back by key, and a target that joined since is left alone', () => {
  const pens = new Map([['a', { width: 1 }]]).set('b', { width: 2 });
  const m = multicast(pens);
  const saved = m.width;
  m.width = 9;
  pens.delete('a');
  pens.set('c', { width: 3 });
  m.width = saved;
  expect([...toMap(m.width)]).toEqual([
    ['b', 2],
    ['c', 3],
  ]);
});

test("the multicast's `where` and `args` see each target's own value", () => {
  const pens = [{ width: 1 }, { width: 2 }];
  const m = multicast(pens, { where: (_pen, [width]) => width !== 1, args: ([width]) => [width * 10] });
  const saved = m.width;
  m.width = saved;
  expect(pens).toEqual([{ width: 1 }, { width: 20 }]);
});

test('a multicast from elsewhere, or the multicast itself, is written whole', () => {
  const targets = [{}, {}];
  const m = multicast(targets);
  const logger = multicast([{ level: 1 }, { level: 2 }]).level;
  m.logger = logger;
  m.peers = m;
  expect(targets.map((target) => target.logger === logger && target.peers === m)).toEqual([true, true]);
});
