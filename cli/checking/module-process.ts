// The process in which an implementation is checked. It is apart from the command's, so that a loop or a crash can be survived.

import { abilitiesOf } from '../../conformance/implementation.js';
import { identityOf, type Report, type RequirementResult } from '../../conformance/report/report.js';
import { selectRequirements } from '../../conformance/runner/run.js';
import { type RunOptions, runRequirement } from '../../conformance/runner/run-requirement.js';
import { loadImplementation } from './implementations.js';

/** What this process tells the command. */
export type ProcessMessage =
  | { readonly type: 'ready'; readonly implementation: Report['implementation'] }
  | { readonly type: 'error'; readonly message: string }
  | { readonly type: 'case'; readonly given: unknown }
  | { readonly type: 'result'; readonly result: RequirementResult };

const send = (message: ProcessMessage) => process.send?.(message);

process.on('disconnect', () => process.exit());
// A library's stray rejection is no result of any call, and must not take the requirement that happens to be running with it.
process.on('unhandledRejection', () => {});

try {
  const implementation = await loadImplementation(process.argv[2]);
  abilitiesOf(implementation);
  process.on('message', async ({ id, options }: { id: string; options: Required<RunOptions> }) => {
    const [requirement] = selectRequirements({ requirements: [id] });
    await runRequirement(requirement, implementation, options, (given) => send({ type: 'case', given })).then(
      (result) => send({ type: 'result', result }),
      (error) => send({ type: 'error', message: String(error) }),
    );
  });
  send({
    type: 'ready',
    implementation: identityOf(implementation),
  });
} catch (error) {
  send({ type: 'error', message: (error as Error).message });
}
