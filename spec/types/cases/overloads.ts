/** Generic overloads of which the last could stand in for the others, as in undici's `Pool.request`. */
import { composite, forAll, forwarded, multimethod } from 'forall-decorators';

interface Reply<Tag = null> { tag: Tag }
interface Pool {
  request<Tag = null>(options: { tag?: Tag }, done: (reply: Reply<Tag>) => void): void;
  request<Tag = null>(options: { tag?: Tag }): Promise<Reply<Tag>>;
  first<T>(items: T[]): Reply<T>;
  first<T>(item: T): Reply<T>;
}

export class Pools {
  private pools: Pool[] = [];

  @forAll('pools', { async: true, result: 'primary' }) request(options: { tag?: null }): Promise<Reply> { return forwarded(); }
  @forAll('pools', { to: 'request', async: true, result: 'all' }) all(options: { tag: string }): Promise<Reply<string>[]> { return forwarded(); }
  @forAll('pools', { to: 'request', async: true, result: (replies) => replies[0] }) reduced(options: { tag?: null }): Promise<Reply> { return forwarded(); }
  @forAll('pools', { result: 'keyed' }) first(item: number): Map<number, Reply<number>> { return forwarded(); }
  @multimethod('pools', { to: 'request', async: true }) accessor field!: (options: { tag?: null }) => Promise<Reply[]>;

  // error: the declared type is not what result 'all' gives
  @forAll('pools', { to: 'first', result: 'all' }) noList(item: number): Reply<number> { return forwarded(); }
}

export interface StandIn extends Pool {}
@composite('pools', { methods: ['request'], result: 'primary' })
export class StandIn { pools: Pool[] = []; }
