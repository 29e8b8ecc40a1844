/**
 * Random programs over a small tree of objects. Each runs on a stand-in, and on each target alone, leaving out the steps
 * in which that target should have had no part. Every target has to end up the same both ways.
 */
import fc from 'fast-check';
import { standIn } from '../support/stand-ins';

class Node {
  #log = [];
  children = [];
  style = { size: 0, link: undefined };
  constructor(
    readonly name,
    readonly path,
  ) {}
  add(failing) {
    if (failing === this.name) throw new Error('Planned');
    const child = new Node(this.name, `${this.path}/${this.children.length}`);
    this.children.push(child);
    return child;
  }
  async addLater(failing) {
    for (let turns = 0; turns < 5 - this.name; turns++) await 0;
    return this.add(failing);
  }
  use(other) {
    this.#log.push(`${other.name}${other.path}`);
    return this;
  }
  useWithin({ list, other = list[0] }) {
    this.use(other);
  }
  visit(callback) {
    callback();
  }
  dump() {
    const { size, link } = this.style;
    return [this.#log, size, link && `${link.name}${link.path}`, this.children.map((child) => child.dump())];
  }
}

/** Each is given the node to work on, a second one, and the step's numbers. What it returns becomes a further node. */
const operations = {
  add: (node, _, { failing }) => node.add(failing),
  addLater: (node, _, { failing }) => node.addLater(failing),
  write: (node, _, { number }) => void (node.style.size = number),
  use: (node, other) => void node.use(other),
  useInRecord: (node, other) => void node.useWithin({ other }),
  link: (node, other) => void (node.style.link = other),
  callBack: (node, other) => void node.visit(() => other.use(node)),
};
const NEEDS_OTHER = /^(use|link|callBack)/;

const step = fc.record({
  does: fc.constantFrom(...Object.keys(operations), 'add', 'read', 'join', 'leave', 'reverse'),
  node: fc.nat(),
  other: fc.nat(),
  number: fc.nat(9),
  failing: fc.nat(12),
});

async function play(steps, keyed) {
  const [targets, alone] = [[], []];
  const join = () => {
    targets.push(new Node(alone.length, ''));
    alone.push([new Node(alone.length, '')]);
  };
  [0, 1].forEach(join);
  const everyTarget = [...targets];
  const failures = [];
  const tee = standIn(undefined, { methods: Node, errors: ({ error }) => failures.push(error.name) });
  /** The program's nodes, each with the names of the targets that have it, in calling order. The first is the owner. */
  const nodes = [{ many: tee, names: undefined }];
  const namesOf = ({ names }) => names ?? targets.map(({ name }) => name);

  for (const one of steps) {
    if (one.does === 'join' && alone.length < 5) everyTarget.push((join(), targets.at(-1)));
    if (one.does === 'leave' && targets.length > 1) targets.splice(one.node % targets.length, 1);
    if (one.does === 'reverse') targets.reverse();
    tee.targets = keyed ? new Map(targets.map((target) => [`key ${target.name}`, target])) : targets;

    const [at, otherAt] = [one.node % nodes.length, one.other % nodes.length];
    const [node, other] = [nodes[at], nodes[otherAt]];
    if (one.does === 'read') expect(node.many.style.size).toBe(alone[namesOf(node)[0]][at].style.size);
    const operation = operations[one.does];
    if (!operation) continue;

    // The owner stands for any target, even one that has left.
    const lacksOther = (name) => NEEDS_OTHER.test(one.does) && other.names && !other.names.includes(name);
    const fails = (name) => one.does.startsWith('add') && name === one.failing;
    const names = namesOf(node).filter((name) => !lacksOther(name) && !fails(name));
    const expectedFailures = namesOf(node).flatMap((name) =>
      lacksOther(name) ? 'UsageError' : fails(name) ? 'Error' : [],
    );

    const many = await operation(node.many, other.many, one);
    expect(failures.splice(0)).toEqual(expectedFailures);
    for (const name of names) {
      const own = await operation(alone[name][at], alone[name][otherAt], one);
      if (own) alone[name][nodes.length] = own;
    }
    if (many) nodes.push({ many, names });
  }
  expect(everyTarget.map((target) => target.dump())).toEqual(alone.map(([root]) => root.dump()));
}

test('each target ends up as if the program had run on it alone', async () => {
  const property = fc.asyncProperty(fc.array(step, { maxLength: 40, size: 'max' }), fc.boolean(), play);
  await fc.assert(property, { numRuns: 400, seed: 1 });
});
