// A coverage that a check has made, put to questions whose answers follow from its other answers.

import { eachOffered } from '../runner/expect.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import type { Probe } from '../runner/probe.js';
import type { Subject } from '../runner/subject.js';
import { positionIn, type Shares } from '../validation/invariant.js';
import { isNumbers } from './ground.js';
import { callsOf, type Trial } from './law.js';

/** A coverage, positions on it, and fractions from which to choose more. */
export interface Sitting {
  readonly coverage: Probe;
  /** The first argument of the call that made it, as the check gave it. */
  readonly description: unknown;
  readonly positions: number[][];
  readonly shares: Shares;
  readonly factory: Subject;
}

export type Tie = (sitting: Sitting) => Promise<void>;

export const recordsIn = (pairs: Probe) => pairs.map(async (pair) => (await pair.part('value')).record());

/** How many ties each case tries. */
const TRIED = 7;

export async function sitFor(trial: Trial, ties: readonly Tie[]): Promise<void> {
  const { draw } = trial;
  const calls = await callsOf(trial);
  const isCoverage = ({ value, lineage }: Probe) =>
    !lineage.ours && ['evaluate', 'evaluateAsDouble'].some((name) => typeof Object(value)[name] === 'function');
  const made = calls.findLast(({ result }) => isCoverage(result));
  unsupportedUnless(made, 'a coverage');
  const [coverage, description] = [made.result, made.args[0]];
  const sharesOf = () => Array.from({ length: 8 }, () => (2 * draw(1024) + 1) / 2048 + 2 ** -17);
  const asked = calls.flatMap(({ target, method, args: [position] }) =>
    target === coverage && /^evaluate/.test(method) && isNumbers(position) && position.every(Number.isFinite)
      ? [position]
      : [],
  );
  const shares = sharesOf();
  const positions = [
    ...asked.slice(draw(asked.length)).slice(0, 2),
    await positionIn(coverage, sharesOf()),
    await positionIn(coverage, shares),
  ];
  const tried = Array.from({ length: Math.min(TRIED, ties.length) }, () => ties[draw(ties.length)]);
  await eachOffered(coverage, tried, (tie) =>
    tie({ coverage, description, positions, shares, factory: trial.factory }),
  );
}
