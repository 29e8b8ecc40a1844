import { setCause } from '../errors.js';

// Every runtime has these, but the ECMAScript library does not declare them.
declare function setTimeout(callback: () => void, ms: number): unknown;
declare function clearTimeout(timer: unknown): void;

/** Settles as `promise` does, or rejects with `expire()` after `ms`. The timer keeps the process alive. */
export function within(ms: number, promise: Promise<unknown>, expire: () => Error): Promise<unknown> {
  return new Promise((resolve, reject) => {
    let expired: Error | undefined;
    const timer = setTimeout(() => reject((expired = expire())), ms);
    promise.then(
      (value) => {
        clearTimeout(timer);
        resolve(value);
      },
      (error: unknown) => {
        clearTimeout(timer);
        // Nobody waits for a late rejection, so it is kept on the error that was reported.
        if (expired) setCause(expired, error);
        reject(error);
      },
    );
  });
}
