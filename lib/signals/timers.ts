// Every runtime has these, but the ECMAScript library does not declare them.
declare function setTimeout(callback: () => void, ms: number): unknown;
declare function clearTimeout(timer: unknown): void;

/**
 * Runs `callback` after `ms`, and returns a function that cancels it.
 * The timer keeps the process alive, so that a target which hangs gives an error and not a silent exit.
 */
export function afterDelay(ms: number, callback: () => void): () => void {
  const timer = setTimeout(callback, ms);
  return () => clearTimeout(timer);
}
