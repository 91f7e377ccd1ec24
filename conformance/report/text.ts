import type { GridDescription } from '../../api/index.js';
import { cellsIn, gridCoordinatesOf, sizesOf } from '../model/grid.js';
import { literal, show } from '../runner/literal.js';
import {
  type Counterexample,
  classesOf,
  outcomeOf,
  type Report,
  type RequirementResult,
  tally,
  verdictOf,
} from './report.js';

export const STALE = 'It is listed as a known failure, and no longer fails. Take it off the list.';

const VERDICTS = { passed: 'PASSED', partial: 'PASSED', failed: 'FAILED', untested: 'NOTHING TESTED' };

export function describeUntested(name: string, results: readonly RequirementResult[]): string {
  return `Nothing was tested: ${name} implements none of the selected requirements. ${results.find(({ reason }) => reason)?.reason ?? ''}`;
}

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

/** What the implementation was given. */
export function describeCase({ grid, position, description, given }: Counterexample): string[] {
  if (grid) return drawGrid(grid, position);
  const shown = description ?? given;
  return shown === undefined ? [] : [literal(shown).slice(0, 1500)];
}

/** One failure: its statement, what went wrong, and the shrunk case. */
export function describeFailure({ statement, counterexample }: RequirementResult, replay?: string): string {
  const { message = STALE, expected, actual, grid } = counterexample ?? {};
  const labelled = (label: string, lines: readonly (string | undefined)[]) =>
    lines.flatMap((line, i) => (line === undefined ? [] : [`${(i === 0 ? label : '').padEnd(9)} ${line}`]));
  return [
    statement,
    message,
    ...labelled('expected', [expected]),
    ...labelled('actual', [actual]),
    ...labelled(grid ? 'grid' : 'case', counterexample ? describeCase(counterexample) : []),
    ...labelled('replay', [replay]),
  ]
    .map((line) => `  ${line}`)
    .join('\n');
}

/**
 * A report for a terminal.
 *
 * @param replay - Gives the command that repeats one requirement.
 */
export function formatText(report: Report, replay?: (id: string) => string): string {
  const {
    implementation: { name, version },
    seed,
    requirements,
    strict,
  } = report;
  const listed = (outcome: string, heading: (result: RequirementResult) => string) =>
    requirements
      .filter((result) => outcomeOf(result, strict) === outcome)
      .map((result) => `${heading(result)}\n${describeFailure(result, replay?.(result.id))}`);
  const verdict = VERDICTS[verdictOf(requirements, strict)];
  return `${[
    `${name}${version ? ` ${version}` : ''}, seed ${seed}${strict ? ', strict' : ''}`,
    ...listed('failed', ({ id, level }) => `FAILED ${id} (${level})`),
    ...listed('stale', ({ id }) => `STALE ${id}`),
    ...listed('convention', ({ id }) => `ANOTHER CONVENTION ${id} (fails only under --strict)`),
    classesOf(report)
      .map(([group, results]) => `  ${group.padEnd(20)} ${tally(results, strict)}`)
      .join('\n'),
    `${verdict}: ${tally(requirements, strict)}`,
  ].join('\n\n')}\n`;
}
