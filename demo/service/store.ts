import { forAll, forwarded, type Failure } from 'forall-decorators';

export class Replica {
  constructor(private readonly url: string) {}

  async write(key: string, value: string): Promise<void> {
    await this.request(key, { method: 'PUT', body: value });
  }

  read(key: string): Promise<string> {
    return this.request(key, { method: 'GET' });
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

  /** Returns once most replicas have the value. One that fails after that is still reported. */
  @forAll('replicas', {
    quorum: 'majority',
    errors(failure) {
      this.onFailure(failure);
    },
  })
  async write(key: string, value: string): Promise<void> {}

  /** Asks every replica, and takes the first answer. */
  @forAll('replicas', { quorum: 1, result: 'primary' })
  async read(key: string): Promise<string> {
    return forwarded(key);
  }
}
