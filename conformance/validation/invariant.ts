import fc from 'fast-check';
import type { ConformanceClass } from '../implementation.js';
import type { Probe } from '../runner/probe.js';
import { boundsIn } from '../runner/readings.js';
import type { Requirement } from '../runner/requirement.js';

/** Fractions from 0 to 1, from which a check picks its positions and cells. */
export type Shares = readonly number[];

/** The method through which `validate` hands its object to the runner. */
export const HANDOVER = 'createGridCoverage';

export interface Invariant extends Requirement {
  holds(coverage: Probe, shares: Shares): Promise<void>;
}

/**
 * Something that holds of any one coverage, whatever it was made from.
 *
 * @param effort - 0 for a check that uses no shares, and so runs once.
 */
export function invariant(
  id: `${ConformanceClass}/valid-${string}`,
  covers: string[],
  statement: string,
  check: (coverage: Probe, shares: Shares) => Promise<void>,
  effort = 1,
): Invariant {
  // Odd 2048ths keep off the edges of most grids' cells.
  const share = fc.nat(1023).map((n) => (2 * n + 1) / 2048);
  return {
    id,
    class: id.split('/')[0] as ConformanceClass,
    level: 'mandatory',
    covers,
    statement,
    holds: check,
    needs: [HANDOVER],
    effort: effort || Number.MIN_VALUE,
    given: () => (effort > 0 ? fc.array(fc.noBias(share), { minLength: 8, maxLength: 8 }) : fc.constant(undefined)),
    check: async (shares, factory) => check(await factory.call(HANDOVER), (shares ?? []) as Shares),
  };
}

export async function envelopeIn(coverage: Probe): Promise<{ lower: number[]; upper: number[] }> {
  const bounds = await boundsIn(await coverage.at('envelope'));
  return { lower: bounds.slice(0, bounds.length / 2), upper: bounds.slice(bounds.length / 2) };
}

/** A position in the envelope. On an axis without an end, it is near the other end, or near 0. */
export async function positionIn(coverage: Probe, shares: Shares): Promise<number[]> {
  const { lower, upper } = await envelopeIn(coverage);
  return lower.map((least, axis) => {
    const [most, share] = [upper[axis], shares[axis % shares.length]];
    if (Number.isFinite(most - least)) return Math.min(most, least + share * (most - least));
    return Number.isFinite(least) ? least + share : Number.isFinite(most) ? most - share : share;
  });
}
