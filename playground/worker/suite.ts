import { type Counterexample, check, REQUIREMENTS } from 'geocoverage/conformance';
import type { Fact, SuiteRun, SuiteStep } from '../messages.js';
import { IMPLEMENTATIONS } from './implementations.js';

function describe({ message, expected, actual, grid, calls }: Counterexample): SuiteStep['counterexample'] {
  const facts: Fact[] = [];
  if (expected !== undefined) facts.push(['Expected', expected]);
  if (actual !== undefined) facts.push(['Actual', actual]);
  if (grid) {
    const sizes = grid.extent.high.map((high, axis) => high - grid.extent.low[axis] + 1);
    facts.push(['Grid', `${sizes.join('×')} ${grid.dataType} in ${grid.crs}`]);
    facts.push(['gridToCRS', JSON.stringify(grid.gridToCRS).replaceAll(',', ', ')]);
    for (const { name, values, noData } of grid.bands)
      facts.push([
        `Band ${name}`,
        `[${Array.from(values).join(', ')}]${noData === undefined ? '' : `, no-data ${noData}`}`,
      ]);
  }
  return { message, facts, code: calls.join('\n') };
}

export async function runSuite(
  { implementation, conformanceClass, seed, runs }: SuiteRun,
  onStep: (step: SuiteStep) => void,
): Promise<undefined> {
  const total = REQUIREMENTS.filter(
    (requirement) => !conformanceClass || requirement.class === conformanceClass,
  ).length;
  await check(IMPLEMENTATIONS[implementation], {
    classes: conformanceClass ? [conformanceClass] : [],
    seed,
    runs,
    onResult: ({ counterexample, ...result }) =>
      onStep({ ...result, total, counterexample: counterexample && describe(counterexample) }),
  });
}
