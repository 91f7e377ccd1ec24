import type { RequirementResult } from '../../conformance/report/report.js';
import { progressBar } from '../shell/terminal.js';

const LINE_EVERY = 15_000;

/** Shows how far a run has come: as a bar in a terminal, and elsewhere, as in CI, by a line now and then. */
export function progressOf(total: number): { add(result: RequirementResult): void; end(): void } {
  const bar = progressBar('Checking');
  let [done, failed] = [0, 0];
  const tell = () => console.error(`Checked ${done} of ${total} requirements; ${failed} did not pass.`);
  const timer = process.stderr.isTTY ? undefined : setInterval(tell, LINE_EVERY);
  return {
    add({ status }) {
      if (status === 'failed') failed++;
      bar.update(++done / total);
    },
    end() {
      clearInterval(timer);
      bar.clear();
    },
  };
}
