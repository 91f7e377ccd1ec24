import { Mismatch, NotImplemented } from './outcomes.js';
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
  expectTrue(allClose(actual, expected, tolerance), `${what} is wrong.`, expected, actual);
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
  expectTrue(keyOf(actual) === keyOf(expected), `${what} is wrong.`, expected, actual);
}

/** The same items as often each, in any order. */
export function expectSameItems(actual: readonly unknown[], expected: readonly unknown[], what: string): void {
  expectTrue(
    String(actual.map(keyOf).sort()) === String(expected.map(keyOf).sort()),
    `${what} is wrong.`,
    expected,
    actual,
  );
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
    if (error instanceof NotImplemented) return false;
    throw error;
  }
}
