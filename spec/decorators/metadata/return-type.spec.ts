import { composite, forAll, forwarded } from 'forall-decorators';

class Scene {
  static all = [];
  backends = [];
  @forAll('backends') flush(): Promise<void> {
    return forwarded();
  }
  @forAll('all') static flush(): Promise<void> {
    return forwarded();
  }
  @forAll('backends') draw(x: number): void {}
}

test('a declared return type of Promise implies async', () => {
  expect(new Scene().flush()).toBeInstanceOf(Promise);
  expect(Scene.flush()).toBeInstanceOf(Promise);
  expect(new Scene().draw(1)).toBeUndefined();
});

test("a static member's return type is its own, and not that of the instance member of that name", () => {
  class Pool {
    static all = [];
    parts = [];
    @forAll('all') static close(): Promise<void> {
      return forwarded();
    }
    @forAll('parts') close(): void {}
  }
  expect([Pool.close(), new Pool().close()]).toEqual([expect.any(Promise), undefined]);
});

test('design-time metadata is kept', () => {
  expect(Reflect.getMetadata('design:paramtypes', Scene.prototype, 'draw')).toEqual([Number]);
});

test("that wins over a class-wide async: 'never', but not over the member's own", () => {
  const promise = Promise.resolve();
  @composite('stores', { async: 'never' })
  class Stores {
    stores = [{ save: () => promise }];
    @forAll('stores') save(): Promise<void> {
      return forwarded();
    }
    @forAll('stores', { async: 'never', to: 'save', result: 'primary' }) passOn(): Promise<void> {
      return forwarded();
    }
  }
  expect(new Stores().save()).toBeInstanceOf(Promise);
  expect(new Stores().passOn()).toBe(promise);
});
