import { forAll, forwarded, type Failure } from 'forall-decorators';

export class Replica {
  constructor(private readonly url: string) {}

  async write(key: string, value: string): Promise<void> {
    await this.request(key, { method: 'PUT', body: value });
  }

  read(key: string, signal: AbortSignal): Promise<string> {
    return this.request(key, { method: 'GET', signal });
  }

  private async request(key: string, init: RequestInit): Promise<string> {
    const response = await fetch(this.url + encodeURIComponent(key), init);
    const text = await response.text();
    if (!response.ok) throw new Error(`HTTP ${response.status} ${text}`);
    return text;
  }
}

export class ReplicatedStore {
  constructor(
    private readonly replicas: Record<string, Replica>,
    private readonly onFailure: (failure: Failure<Replica, string>) => void,
  ) {}

  /**
   * Returns once most replicas have the value. It has no `cancel`, so the slow ones may finish. One that fails
   * or hangs after that is still reported.
   */
  @forAll('replicas', {
    async: true,
    quorum: 'majority',
    timeout: 1_500,
    errors(failure) {
      this.onFailure(failure);
    },
  })
  write(key: string, value: string): Promise<void> {
    return forwarded(key, value);
  }

  /** Asks every replica, takes the first answer and closes the other requests. */
  @forAll('replicas', { async: true, quorum: 1, result: 'primary', cancel: ([key], signal) => [key, signal] })
  read(key: string): Promise<string> {
    return forwarded(key);
  }
}
