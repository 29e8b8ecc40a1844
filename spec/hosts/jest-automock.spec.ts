import { Loose, Scene, Whole } from '../support/scene';

jest.mock('../support/scene');

test('@forAll members are mocked like any method', () => {
  Scene.prototype.draw.mockReturnValue('mocked');
  expect(new Scene().draw(1)).toBe('mocked');
  expect(Scene.prototype.draw).toHaveBeenCalledWith(1);
});

test.each(['measure', 'save', 'close'])('under @composite, %s is mocked', (name) => {
  expect(jest.isMockFunction(new Whole()[name])).toBe(true);
});

test('without @composite, an accessor is mocked only under legacy decorators', () => {
  expect(jest.isMockFunction(new Loose().measure)).toBe(MODE.experimentalDecorators);
});
