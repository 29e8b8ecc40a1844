/** The members that we are measured against, as source text for a member named `m`. */

const each = 'for (const t of this.backends)';

export const loop = (m: string): string => `${m}(x, y) { ${each} t.${m}(x, y); }`;

export const mapLoop = (m: string): string =>
  `${m}(x, y) { for (const t of this.backends.values()) t.${m}(x, y); }`;

export const skipping = (m: string): string => `${m}(x, y) { ${each} t.${m}?.(x, y); }`;

export const gathering = (m: string): string => `${m}(x, y) {
  const results = [];
  ${each} results.push(t.${m}(x, y));
  return results;
}`;

export const chaining = (m: string): string => `${m}(x, y) {
  const { backends } = this;
  const answer = backends[0].${m}(x, y);
  for (let i = 1; i < backends.length; i++) backends[i].${m}(x, y);
  return answer === backends[0] ? this : answer;
}`;

export const reporting = (m: string): string => `${m}(x, y) {
  ${each} try { t.${m}(x, y); } catch (error) { console.error(error); }
}`;

export const reportingLate = (m: string): string => `${m}(x, y) {
  ${each} try { t.${m}(x, y)?.then?.(undefined, console.error); } catch (error) { console.error(error); }
}`;

export const any = (m: string): string =>
  `${m}(x, y) { return Promise.any(this.backends.map((t) => t.${m}(x, y))); }`;

// The losers share one reason. A bare `abort()` would make a DOMException for each, and be much slower.
export const cancelling = (m: string): string => `async ${m}(x, y) {
  const controllers = this.backends.map(() => new AbortController());
  let winner;
  try {
    return await Promise.any(this.backends.map(async (t, i) => {
      const value = await t.${m}(x, y, controllers[i].signal);
      winner ??= i;
      return value;
    }));
  } finally {
    const reason = new Error('Not needed');
    controllers.forEach((controller, i) => i === winner || controller.abort(reason));
  }
}`;

export const cancellable = (m: string): string => `async ${m}(x, y, signal) {
  signal.throwIfAborted();
  const controllers = this.backends.map(() => new AbortController());
  let winner;
  try {
    return await Promise.any(this.backends.map(async (t, i) => {
      const value = await t.${m}(x, y, AbortSignal.any([controllers[i].signal, signal]));
      winner ??= i;
      return value;
    }));
  } catch (error) {
    signal.throwIfAborted();
    throw error;
  } finally {
    const reason = new Error('Not needed');
    controllers.forEach((controller, i) => i === winner || controller.abort(reason));
  }
}`;

export const parallel = (m: string): string =>
  `${m}(x, y) { return Promise.all(this.backends.map((t) => t.${m}(x, y))); }`;

export const serial = (m: string): string => `async ${m}(x, y) { ${each} await t.${m}(x, y); }`;

export const timed = (m: string): string => `async ${m}(x, y) {
  const outcomes = await Promise.allSettled(this.backends.map((t) => {
    let timer;
    const late = new Promise((_, reject) => { timer = setTimeout(() => reject(new Error('late')), 2000); });
    return Promise.race([t.${m}(x, y), late]).finally(() => clearTimeout(timer));
  }));
  const failures = outcomes.filter(({ status }) => status === 'rejected');
  if (failures.length > 0) throw new AggregateError(failures.map(({ reason }) => reason));
}`;

export const abortable = (m: string): string => `async ${m}(x, y) {
  const { signal } = (this.controller ??= new AbortController());
  signal.throwIfAborted();
  let abort;
  const aborted = new Promise((_, reject) => { abort = () => reject(signal.reason); });
  signal.addEventListener('abort', abort);
  try { return await Promise.allSettled(this.backends.map((t) => Promise.race([t.${m}(x, y), aborted]))); }
  finally { signal.removeEventListener('abort', abort); }
}`;

export const getter = (m: string): string => `get ${m}() {
  const values = [];
  ${each} values.push(t.${m});
  return values;
}`;

export const setter = (m: string): string => `set ${m}(value) { ${each} t.${m} = value; }`;

export const firstProperty = (m: string): string => `get ${m}() { ${each} return t.${m}; }`;

export const first = (m: string): string => `${m}(x, y) {
  ${each} { const result = t.${m}(x, y); if (result != null) return result; }
}`;

export const pipe = (m: string): string => `${m}(x, y) {
  ${each} { const result = t.${m}(x, y); if (result !== undefined) x = result; }
  return x;
}`;

export const settled = (m: string): string => `${m}(x, y) {
  const results = [];
  ${each} {
    const key = results.length;
    try { results.push({ key, status: 'fulfilled', value: t.${m}(x, y) }); }
    catch (reason) { results.push({ key, status: 'rejected', reason }); }
  }
  return results;
}`;

export const ownArgs = (m: string): string => `${m}(x, y) { ${each} t.${m}(x + 1, y); }`;

export const until = (m: string): string =>
  `${m}(x, y) { ${each} if (t.${m}(x, y)) return true; return false; }`;

export const choosing = (m: string): string => `${m}(x, y) { ${each} if (t.enabled) t.${m}(x, y); }`;
