import type { Coverage, CoverageSource } from '../../../api/index.js';

/** Throws for the two things that are easily taken for a coverage: a promise of one, and a source. */
export function requireCoverage<C extends Coverage>(coverage: C): C {
  if (coverage instanceof Promise) throw new TypeError('This was given a promise. Await it first.');
  const { read, sample } = (coverage ?? {}) as Partial<CoverageSource>;
  if (typeof read === 'function' && typeof sample === 'function' && !coverage.evaluate)
    throw new TypeError('This needs a coverage in memory, and was given a source. Pass `await source.read()`.');
  return coverage;
}
