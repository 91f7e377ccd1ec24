import type { Probe } from '../runner/probe.js';

/** The members by which pairs, objects, coverages and summaries are told apart. */
const TELLING = [
  ...'value distance geometry gridCoordinates spatialElements coordinates controlValues startParameter'.split(' '),
  ...'envelope extent lower upper low high count min max mean'.split(' '),
];
const MOST_ITEMS = 12;

/** A result of any kind as plain data, so that two results of one call can be compared. */
export async function digestOf(result: Probe, depth = 0): Promise<unknown> {
  const { value, label } = result;
  if (typeof value !== 'object' || value === null || value instanceof Date) return value ?? null;
  if (ArrayBuffer.isView(value) || (Array.isArray(value) && typeof value[0] !== 'object'))
    return Array.from(value as unknown[]);
  if (Symbol.iterator in value || Symbol.asyncIterator in value) {
    const digests: unknown[] = [];
    for (const item of await result.items(MOST_ITEMS)) digests.push(await digestOf(item, depth));
    return digests;
  }
  if (/^(value|interpolate|an item of evaluate)$/.test(label)) return result.record();
  const digest: Record<string, unknown> = {};
  for (const name of depth < 3 ? TELLING : []) {
    const member = name in value ? await result.maybe(name) : undefined;
    if (member?.value === undefined) continue;
    digest[name] = await digestOf(member, depth + 1);
    if (/^(gridCoordinates|controlValues|envelope)$/.test(name)) break;
  }
  return digest;
}

/** Whether two digests are the same, their numbers to within a share of their size plus a floor. */
export function areAlike(a: unknown, b: unknown, share: number, floor = 0): boolean {
  if (typeof a === 'number' && typeof b === 'number')
    return Object.is(a, b) || Math.abs(a - b) <= share * (floor + Math.max(Math.abs(a), Math.abs(b)));
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || a instanceof Date)
    return a?.valueOf() === b?.valueOf();
  const [keys, others] = [Object.keys(a), Object.keys(b)];
  return keys.length === others.length && keys.every((key) => areAlike(Object(a)[key], Object(b)[key], share, floor));
}
