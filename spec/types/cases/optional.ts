/** Under `missing: 'optional'`, the targets' type must declare the member. */
import { Collection, composite, forAll, forwarded, multicast, multimethod, type Fanned } from 'forall-decorators';

interface Plugin {
  name?: string;
  onClose?(): void;
  onLoad?(path: string): number;
}

export class Hooks<P extends Plugin> {
  private plugins: Plugin[] = [];
  private mixed: ({ flush(force: boolean): string } | Date | null)[] = [];
  private bounded: P[] = [];
  private opaque: unknown[] = [];

  @forAll('plugins', { missing: 'optional' }) onClose(): void {}
  @forAll('plugins', { missing: 'optional', result: 'all' }) onLoad(path: string): number[] { return forwarded(); }
  @forAll('plugins', { missing: 'optional' }) get name(): (string | undefined)[] { return forwarded(); }
  @forAll('mixed', { missing: 'optional', result: 'all' }) flush(force: boolean): string[] { return forwarded(); }
  @forAll('bounded', { missing: 'optional', to: 'onClose' }) bound(): void {}
  @forAll('opaque', { missing: 'optional' }) anything(): void {}
  @forAll('plugins', { missing: 'skip' }) undeclared(): void {}
  @multimethod('plugins', { missing: 'optional', to: 'onLoad' }) accessor field!: Fanned<Plugin['onLoad']>;

  // error: the targets have no member 'onClsoe': give their name for it with the option 'to', correct the name, declare it
  @forAll('plugins', { missing: 'optional' }) onClsoe(): void {}
  // error: the targets have no member 'flsuh'
  @multimethod('mixed', { missing: 'optional' }) accessor flsuh!: () => void;
  // error: the parameters do not fit
  @forAll('plugins', { missing: 'optional', to: 'onLoad' }) wrongParameter(path: number): void {}
  // error: the parameters do not fit
  @forAll('mixed', { missing: 'optional', to: 'flush' }) wrongOnUnion(force: string): void {}
  // error: is not what result 'all' gives
  @forAll('mixed', { missing: 'optional', to: 'flush', result: 'all' }) wrongResult(force: boolean): number[] { return forwarded(); }
  // error: is not a method
  @forAll('plugins', { missing: 'optional', to: 'name' }) notMethod(): void {}
}

@composite('parts', { missing: 'optional', methods: ['onClose', 'getTime'], properties: ['name'] })
export class Listed { parts: (Plugin | Date)[] = []; }

// error: the targets have no member 'onClsoe'
@composite('parts', { missing: 'optional', methods: ['onLoad', 'onClsoe'] })
export class WrongMethod { parts: Plugin[] = []; }

// error: the targets have no member 'nmae': correct the name, declare it
@composite('parts', { missing: 'optional', properties: ['nmae'] })
export class WrongProperty { parts: Plugin[] = []; }

declare const plugins: Plugin[];
multicast(plugins, { missing: 'optional' }).onClose();
Collection.from(plugins).using({ missing: 'optional' }).call('onClose');
