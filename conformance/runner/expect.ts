import { show } from './literal.js';
import { isDeclined, Mismatch, NotImplemented } from './outcomes.js';
import type { Probe } from './probe.js';

export function expectTrue(condition: unknown, what: string, expected?: unknown, actual?: unknown): asserts condition {
  if (!condition) throw new Mismatch(what, expected, actual);
}

/** Whether two numbers are within a tolerance. NaN matches only NaN, and an infinity only itself. */
export function isClose(actual: number, expected: number, tolerance = 0): boolean {
  return (
    actual === expected ||
    (Number.isNaN(actual) && Number.isNaN(expected)) ||
    (Number.isFinite(expected) && Math.abs(actual - expected) <= tolerance)
  );
}

export function allClose(
  actual: readonly number[],
  expected: readonly number[],
  tolerance: number | readonly number[] = 0,
): boolean {
  return (
    actual.length === expected.length &&
    actual.every((value, i) => isClose(value, expected[i], typeof tolerance === 'number' ? tolerance : tolerance[i]))
  );
}

export function expectNumbers(
  actual: readonly number[],
  expected: readonly number[],
  what: string,
  tolerance: number | readonly number[] = 0,
): void {
  if (!allClose(actual, expected, tolerance)) throw numbersDiffer(actual, expected, what, tolerance);
}

/** The index of the first number that is not within its tolerance, or -1. */
export function firstDifference(
  actual: readonly number[],
  expected: readonly number[],
  tolerance: number | readonly number[],
): number {
  return expected.findIndex(
    (value, i) => !isClose(actual[i], value, typeof tolerance === 'number' ? tolerance : tolerance[i]),
  );
}

/** @param placeOf - Words for where an item of the lists is. */
export function numbersDiffer(
  actual: readonly number[],
  expected: readonly number[],
  what: string,
  tolerance: number | readonly number[],
  placeOf = (index: number) => `item ${index}`,
): Mismatch {
  const i = firstDifference(actual, expected, tolerance);
  const difference =
    actual.length === expected.length
      ? {
          words: `${placeOf(i)} is ${show(actual[i])}, not ${show(expected[i])}`,
          expected: expected[i],
          actual: actual[i],
        }
      : { words: `there are ${actual.length} numbers, not ${expected.length}` };
  return Object.assign(new Mismatch(`${what} is wrong.`, expected, actual), { difference });
}

function canonical(value: unknown, depth = 0): unknown {
  if (value instanceof Date) return `date ${value.getTime()}`;
  if (typeof value !== 'object' || value === null || depth > 8)
    return typeof value === 'number' ? `number ${value + 0}` : typeof value === 'bigint' ? `${value}n` : value;
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return Array.from(value as ArrayLike<unknown>, (item) => canonical(item, depth + 1));
  return Object.entries(value)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, item]) => ({ key, item: canonical(item, depth + 1) }));
}

const keyOf = (value: unknown) => String(JSON.stringify(canonical(value)));

/** Deep equality, in which a typed array equals a list and the order of keys does not count. */
export function expectSame(actual: unknown, expected: unknown, what: string): void {
  if (keyOf(actual) === keyOf(expected)) return;
  const difference = differenceIn(actual, expected, '');
  throw Object.assign(new Mismatch(`${what} is wrong.`, expected, actual), { difference });
}

/** The first place at which two values that are not the same differ. */
function differenceIn(actual: unknown, expected: unknown, path: string): Mismatch['difference'] {
  const [found, wanted] = [actual, expected].map((value) => (typeof value === 'object' ? Object(value) : {}));
  const keys = Object.keys(wanted);
  const key = keys.length === Object.keys(found).length && keys.find((own) => keyOf(found[own]) !== keyOf(wanted[own]));
  if (key) return differenceIn(found[key], wanted[key], /^\d+$/.test(key) ? `${path}[${key}]` : `${path}.${key}`);
  return path ? { words: `${path} is ${show(actual)}, not ${show(expected)}`, expected, actual } : undefined;
}

/** The same items as often each, in any order. */
export function expectSameItems(actual: readonly unknown[], expected: readonly unknown[], what: string): void {
  const [found, wanted] = [actual.map(keyOf), expected.map(keyOf)];
  if (String(found.toSorted()) === String(wanted.toSorted())) return;
  const count = (keys: string[], key: string) => keys.filter((other) => other === key).length;
  const lost = wanted.findIndex((key) => count(found, key) < count(wanted, key));
  const extra = found.findIndex((key) => count(found, key) > count(wanted, key));
  const words = [
    ...(lost < 0 ? [] : [`${show(expected[lost])} is lacking`]),
    ...(extra < 0 ? [] : [`${show(actual[extra])} is too many`]),
  ].join(', and ');
  throw Object.assign(new Mismatch(`${what} is wrong.`, expected, actual), { difference: { words } });
}

/** The call must throw; an error of this name, if one is given. */
export async function expectError(
  target: Probe,
  method: string,
  args: readonly unknown[],
  name?: string,
): Promise<void> {
  const { result, error } = await target.attempt(method, ...args);
  expectTrue(error, `${method} did not throw.`, name ?? 'an error', result?.value);
  if (name && error.name === 'UnsupportedError') throw new NotImplemented(method, false, error.message);
  expectTrue(
    !name || error.name === name,
    `${method} threw another error than ${name}.`,
    name,
    `${error.name}: ${error.message}`,
  );
}

/** Runs a part of a check whose members an implementation may leave out. False if it does. */
export async function ifImplemented(check: () => Promise<void>): Promise<boolean> {
  try {
    await check();
    return true;
  } catch (error) {
    if (isDeclined(error)) return false;
    throw error;
  }
}

/** Runs a part that an implementation may leave out, and that the first edition did not go on without. */
export async function ifOffered({ trace }: Probe, check: () => Promise<void>): Promise<void> {
  await (trace.edition < 2 ? check() : ifImplemented(check));
}

/** Checks each item. One that is declined does not hide the others; only if all are is the case declined. */
export async function eachOffered<Item>(
  { trace }: Probe,
  items: readonly Item[],
  check: (item: Item) => Promise<void>,
): Promise<void> {
  const refusals: unknown[] = [];
  for (const item of items) {
    try {
      await check(item);
    } catch (error) {
      if (!isDeclined(error) || (trace.edition < 2 && error instanceof NotImplemented)) throw error;
      refusals.push(error);
    }
  }
  if (refusals.length > 0 && refusals.length === items.length) throw refusals[0];
}
