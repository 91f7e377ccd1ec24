import type { GridDescription } from '../../api/index.js';
import { cellsIn, gridCoordinatesOf, sizesOf } from '../model/grid.js';
import { show } from '../runner/literal.js';
import { failuresOf, type Report, type RequirementResult } from './report.js';

/** The samples of a grid's first bands, a row a line, with the cell at `position` in brackets. */
function drawGrid(grid: GridDescription, position: readonly number[] | undefined): string[] {
  const [sizes, { low, high }] = [sizesOf(grid), grid.extent];
  const head = [
    `${sizes.join('×')} ${grid.dataType} in ${grid.crs}, cells ${show(low)} to ${show(high)}`,
    `gridToCRS ${show(grid.gridToCRS)}`,
  ];
  if (sizes.length !== 2 || sizes[0] * sizes[1] > 100) return head;
  const marked = position && String(gridCoordinatesOf(grid, position).map(Math.round));
  return [
    ...head,
    ...grid.bands.flatMap(({ name, values, ...meaning }) => {
      const width = Math.max(...Array.from(values, (sample) => String(sample).length));
      const cells = cellsIn(grid.extent).map((cell, i) =>
        String(cell) === marked ? `[${String(values[i]).padStart(width)}]` : ` ${String(values[i]).padStart(width)} `,
      );
      return [
        `band ${name}${Object.keys(meaning).length > 0 ? ` ${show(meaning)}` : ''}`,
        ...Array.from({ length: sizes[1] }, (_, row) =>
          cells
            .slice(row * sizes[0], (row + 1) * sizes[0])
            .join('')
            .trimEnd(),
        ),
      ];
    }),
  ];
}

/** One failure: its statement, what went wrong, and the shrunk case. */
export function describeFailure({ statement, counterexample }: RequirementResult, replay?: string): string {
  const { message = '', expected, actual, grid, position, given, calls = [] } = counterexample ?? {};
  const labelled = (label: string, lines: readonly (string | undefined)[]) =>
    lines.flatMap((line, i) => (line === undefined ? [] : [`${(i === 0 ? label : '').padEnd(9)} ${line}`]));
  const firstCall = calls[0]?.replace(/^.*?=> |\);$/g, '').slice(0, 1500);
  return [
    statement,
    message,
    ...labelled('expected', [expected]),
    ...labelled('actual', [actual]),
    ...(grid
      ? labelled('grid', drawGrid(grid, position))
      : labelled('case', [firstCall ?? (given === undefined ? undefined : show(given))])),
    ...labelled('replay', [replay]),
  ]
    .map((line) => `  ${line}`)
    .join('\n');
}

/** A report for a terminal. `replay` gives the command that repeats one requirement. */
export function formatText(report: Report, replay?: (id: string) => string): string {
  const {
    implementation: { name, version },
    seed,
    requirements,
    strict,
  } = report;
  const failures = failuresOf(report);
  const conventions = requirements.filter((result) => result.status === 'failed' && !failures.includes(result));
  const tally = (results: readonly RequirementResult[]) =>
    Object.entries({
      passed: results.filter(({ status }) => status === 'passed'),
      failed: results.filter((result) => failures.includes(result)),
      'by another convention': results.filter((result) => conventions.includes(result)),
      'not implemented': results.filter(({ status }) => status === 'not-implemented'),
      unsupported: results.filter(({ status }) => status === 'unsupported'),
    })
      .flatMap(([label, { length }]) => (length > 0 ? [`${length} ${label}`] : []))
      .join(', ');
  const classes = [...new Set(requirements.map((result) => result.class))].map(
    (group) => `  ${group.padEnd(20)} ${tally(requirements.filter((result) => result.class === group))}`,
  );
  const verdict =
    failures.length > 0
      ? 'FAILED'
      : requirements.some(({ status }) => status === 'passed' || status === 'failed')
        ? 'PASSED'
        : 'NOTHING TESTED';
  return `${[
    `${name}${version ? ` ${version}` : ''}, seed ${seed}${strict ? ', strict' : ''}`,
    ...failures.map(
      (result) => `FAILED ${result.id} (${result.level})\n${describeFailure(result, replay?.(result.id))}`,
    ),
    ...conventions.map(
      (result) =>
        `ANOTHER CONVENTION ${result.id} (fails only under --strict)\n${describeFailure(result, replay?.(result.id))}`,
    ),
    classes.join('\n'),
    `${verdict}: ${tally(requirements)}`,
  ].join('\n\n')}\n`;
}
