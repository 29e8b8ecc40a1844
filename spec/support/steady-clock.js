/**
 * For a program that sets real time limits against real servers. Its timers count steps of the event loop and not
 * time, so a stall of the machine cannot use up a limit before the servers have had their turn.
 */
const STEP = 10;

globalThis.setTimeout = (callback, ms = 0, ...args) => {
  let left = ms;
  const timer = setInterval(
    () => {
      if ((left -= STEP) > 0) return;
      clearInterval(timer);
      callback(...args);
    },
    Math.min(ms, STEP),
  );
  return timer;
};

AbortSignal.timeout = (ms) => {
  const controller = new AbortController();
  const reason = new DOMException('The operation was aborted due to timeout', 'TimeoutError');
  setTimeout(() => controller.abort(reason), ms).unref();
  return controller.signal;
};
