import type { Abilities } from '../abilities.js';
import type { FactoryMethod } from '../implementation.js';
import type { Probe } from '../runner/probe.js';
import type { RequirementInfo } from '../runner/requirement.js';
import type { Trace } from '../runner/trace.js';

/** Makes a factory of one plain function, so that the requirements on objects can judge it. */
export interface Bridge {
  /** The methods of the factory that lead to the function. */
  readonly methods: readonly FactoryMethod[];
  /** Whether what a requirement judges is the function's work, and not the bridge's. */
  judges(requirement: RequirementInfo): boolean;
  /** What the signature of the function has no room for. */
  narrow?(abilities: Abilities): Partial<Abilities>;
  /** @param call - Calls the vendor's function. */
  factory(call: (...args: unknown[]) => Promise<Probe>, abilities: Abilities, trace: Trace): object;
}

/** For `judges`: the requirements with these ids. */
export function only(ids: string): Bridge['judges'] {
  return ({ id }) => ids.split(/\s+/).includes(id);
}

/** The arrays in a result, of which there must be `count`, each of `length` numbers. */
export async function listsIn(result: Probe, what: string, count?: number, length?: number): Promise<number[][]> {
  const wanted = `a list of ${count === undefined ? '' : `${count} `}${what}`;
  const isList = (value: unknown) => Array.isArray(value) || ArrayBuffer.isView(value);
  if (!Array.isArray(result.value) || !result.value.every(isList)) throw result.nonsense(wanted);
  const lists = await result.map((item) => item.numbers());
  if (lists.length !== (count ?? lists.length) || lists.some((list) => list.length !== (length ?? list.length)))
    throw result.nonsense(wanted);
  return lists;
}
