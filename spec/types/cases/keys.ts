/** A result with keys says whether the value or the key is declared wrongly. */
import { forAll, forwarded, multimethod, type Settled } from 'forall-decorators';

interface Channel {
  send(): Promise<number>;
  count(): number;
}

export class Alerts {
  private named: Record<string, Channel> = {};
  private listed: Channel[] = [];
  private dated = new Map<Date, Channel>();

  @forAll('named', { async: true, result: 'settled' }) send(): Promise<Settled<number, string>[]> { return forwarded(); }

  // error: result 'settled' gives: the key type is wrong: declare string, as the collection's keys are strings
  @forAll('named', { async: true, result: 'settled', to: 'send' }) key(): Promise<Settled<number, number>[]> { return forwarded(); }
  // error: result 'settled' gives: the key type is wrong: declare number
  @multimethod('listed', { result: 'settled', to: 'count' }) accessor position!: () => Settled<number, string>[];
  // error: result 'settled' gives: the key type is wrong: declare the type of the collection's keys
  @forAll('dated', { async: 'never', result: 'settled', to: 'count' }) date(): Settled<number, string>[] { return forwarded(); }
  // error: result 'settled' gives: the value type is wrong
  @forAll('named', { async: true, result: 'settled', to: 'send' }) value(): Promise<Settled<string, string>[]> { return forwarded(); }
  // error: result 'settled' gives: the value type and the key type are wrong
  @forAll('named', { result: 'settled', to: 'count' }) both(): Settled<string, number>[] { return forwarded(); }
  // error: result 'settled' gives: declare Settled<Value, Key>\[\]
  @forAll('named', { result: 'settled', to: 'count' }) shape(): number[] { return forwarded(); }

  // error: result 'keyed' gives: the key type is wrong: declare string
  @forAll('named', { result: 'keyed', to: 'count' }) mapKey(): Map<number, number> { return forwarded(); }
  // error: result 'keyed' gives: the value type is wrong
  @forAll('named', { result: 'keyed', to: 'count' }) mapValue(): ReadonlyMap<string, string> { return forwarded(); }
  // error: result 'keyed' gives: declare a Map
  @forAll('named', { result: 'keyed', to: 'count' }) record(): Record<string, number> { return forwarded(); }
}
