import sinon from 'sinon';
import { forAll, multicast } from 'forall-decorators';

afterEach(() => sinon.restore());

test('a decorated method and a target can be stubbed', () => {
  class Scene {
    backends = [{ measure: () => 1 }];
    @forAll('backends', { result: 'all' }) measure() {}
  }
  const scene = new Scene();
  sinon.stub(scene.backends[0], 'measure').returns(2);
  expect(scene.measure()).toEqual([2]);
  sinon.stub(scene, 'measure').returns('stubbed');
  expect(scene.measure()).toBe('stubbed');
  sinon.restore();
  expect(scene.measure()).toEqual([1]);
});

test("a multicast's method is a getter to sinon, so it is stubbed with value()", () => {
  const target = { measure: () => 1 };
  const m = multicast([target]);
  sinon.stub(m, 'measure').returns('stubbed');
  expect([...m.measure()]).toEqual([1]);
  sinon.restore();

  sinon.stub(m, 'measure').value(sinon.fake.returns('stubbed'));
  expect([m.measure(), target.measure()]).toEqual(['stubbed', 1]);
  sinon.restore();
  expect([...m.measure()]).toEqual([1]);
});
