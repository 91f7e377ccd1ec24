const waiting = new WeakMap<AbortSignal, Set<() => void>>();

/** Calls `abort` if the signal aborts, and gives a way to cancel that. All share one listener, since Node warns at eleven. */
export function onAbort(signal: AbortSignal | undefined, abort: () => void): () => void {
  if (!signal) return () => {};
  const calls = waiting.get(signal) ?? new Set();
  if (!waiting.has(signal)) {
    waiting.set(signal, calls);
    const callAll = () => {
      for (const call of calls) call();
    };
    signal.addEventListener('abort', callAll, { once: true });
  }
  calls.add(abort);
  return () => calls.delete(abort);
}

/** The promise, but rejected as soon as the signal aborts. */
export function abortable<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    promise.then(resolve, reject).finally(onAbort(signal, abort));
  });
}

/** The results of a task on each item, in order, with at most `width` started and not yet taken. That bounds memory. */
export async function* mapAhead<T, R>(
  items: Iterable<T>,
  width: number,
  task: (item: T) => Promise<R>,
): AsyncGenerator<R> {
  const pending: Promise<R>[] = [];
  for (const item of items) {
    const result = task(item);
    // A failure is reported in its turn; until then it must not count as unhandled.
    result.catch(() => {});
    pending.push(result);
    if (pending.length >= width) yield await (pending.shift() as Promise<R>);
  }
  for (let next = pending.shift(); next; next = pending.shift()) yield await next;
}

/** Waits for the next turn of the event loop. */
export const nextTurn = (): Promise<unknown> =>
  new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));

let lastPause = 0;

/** Lets timers, signals and input through, when synchronous work has held the thread for a while. */
export async function breathe(): Promise<void> {
  if (performance.now() - lastPause < 40) return;
  await nextTurn();
  lastPause = performance.now();
}
