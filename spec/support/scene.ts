import { composite, forAll, multimethod } from 'forall-decorators';

export class Scene {
  constructor(readonly backends) {}
  @forAll('backends', { result: 'all' }) draw(...args) {}
  @forAll('backends', { timeout: 1000 }) async flush() {}
}

export class Loose {
  constructor(readonly backends) {}
  @multimethod accessor measure;
}

@composite('backends', { methods: ['close'] })
export class Whole {
  constructor(readonly backends) {}
  @multimethod accessor measure;
  @multimethod accessor save;
}
