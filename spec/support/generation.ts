/** Spies on `new Function`, and has `make` do its work. */
export function watchGeneration(make = Function) {
  return jest.spyOn(globalThis, 'Function').mockImplementation(function (...parts) {
    return new make(...parts);
  });
}
