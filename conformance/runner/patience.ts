import type { RequirementResult } from '../report/report.js';
import type { Requirement } from './requirement.js';

/** After this many hangs with not one case answered, a factory method is taken to hang always. */
const ENOUGH = 8;

/** Every requirement gets the whole timeout, unless its factory method has done nothing but hang: a run of those would take hours. */
export class Patience {
  readonly #hangs = new Map<string, number>();

  constructor(private readonly timeout: number) {}

  timeoutFor({ needs }: Requirement): number {
    return (this.#hangs.get(String(needs)) ?? 0) < ENOUGH ? this.timeout : Math.min(this.timeout, 500);
  }

  learn({ needs }: Requirement, { runs, counterexample }: RequirementResult): void {
    const hungAtOnce = runs === 1 && counterexample?.message.startsWith('It timed out');
    if (runs > 0) this.#hangs.set(String(needs), hungAtOnce ? (this.#hangs.get(String(needs)) ?? 0) + 1 : -Infinity);
  }
}
