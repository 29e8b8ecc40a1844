import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter';
import { multicast, multimethod } from 'forall-decorators';

const workers = [0, 1, 2].map((id) => new Worker(join(__dirname, 'comlink-worker.js'), { workerData: id }));
const remotes = workers.map((worker) => wrap(nodeEndpoint(worker)));
afterAll(() => Promise.all(workers.map((worker) => worker.terminate())));

class Pool {
  backends = remotes;
  @multimethod accessor meet;
}

test.each([
  ['a decorated member', () => new Pool()],
  ['a multicast', () => multicast(remotes)],
])('workers behind %s run side by side and answer in order', async (_, make) => {
  const turn = new Int32Array(new SharedArrayBuffer(4)).fill(2);
  expect([...(await make().meet(turn))]).toEqual([0, 1, 2]);
});
