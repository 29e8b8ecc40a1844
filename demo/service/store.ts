import { composite, forAll, forwarded } from 'forall-decorators';
import type { OnFailure } from './report.js';
import { request } from './request.js';

export class Replica {
  /** Each key's last write that is under way. The next one waits for it, so that it cannot be overtaken. */
  private readonly writes = new Map<string, Promise<unknown>>();

  constructor(private readonly url: string) {}

  /** Without `cancel` the store's `timeout` only reports a write that hangs, so it has a limit of its own. */
  async write(key: string, value: string): Promise<void> {
    const init = { method: 'PUT', body: value, signal: AbortSignal.timeout(2_000) };
    const send = (): Promise<unknown> => request(this.url + encodeURIComponent(key), init);
    const write = this.writes.get(key)?.then(send, send) ?? send();
    this.writes.set(key, write);
    await write.finally(() => this.writes.get(key) === write && this.writes.delete(key));
  }

  async read(key: string, signal: AbortSignal): Promise<string> {
    return (await request(this.url + encodeURIComponent(key), { signal })).text;
  }
}

@composite('replicas', {
  errors({ key, error }) {
    this.onFailure({ key, error });
  },
})
export class ReplicatedStore {
  constructor(
    protected readonly replicas: Record<string, Replica>,
    readonly onFailure: OnFailure,
  ) {}

  /**
   * Returns once most replicas have the value. It has no `cancel`, so the slow ones may finish. One that fails
   * or hangs after that is still reported.
   */
  @forAll('replicas', {
    async: true,
    quorum: 'majority',
    timeout: 1_500,
    signal: ([, , deadline]) => deadline,
  })
  write(key: string, value: string, deadline?: AbortSignal): Promise<void> {
    return forwarded(key, value, deadline);
  }

  /**
   * Asks one more replica whenever the others fail or are slow, and closes the requests that lose. The one that
   * answers may be one that has missed the last write.
   */
  @forAll('replicas', {
    async: true,
    quorum: 1,
    result: 'primary',
    hedge: 200,
    timeout: 1_500,
    cancel: { arg: 1 },
  })
  read(key: string, signal?: AbortSignal): Promise<string> {
    return forwarded(key, signal);
  }
}
