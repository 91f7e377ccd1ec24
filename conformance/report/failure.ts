// One failure in words.

import type { GridDescription } from '../../api/index.js';
import { cellsIn, gridCoordinatesOf, sizesOf } from '../model/grid.js';
import { isGrid } from '../runner/counterexample.js';
import { literal, show } from '../runner/literal.js';
import type { FileContent } from '../runner/trace.js';
import { OPEN_KEYS } from '../runner/traits.js';
import type { Counterexample, RequirementResult, ShownCall } from './report.js';

export const STALE = 'It is listed as a known failure, and no longer fails. Take it off the list.';

/** Only a list of hundreds is cut short. The reproducing script has all of it. */
const whole = (value: unknown) => literal(value, 200);

/** A grid and its samples, a row a line, with the cell at `position` in brackets. */
function drawGrid(grid: GridDescription, position: readonly number[] | undefined): string[] {
  const [sizes, { low, high }] = [sizesOf(grid), grid.extent];
  const { crs, extent, gridToCRS, dataType, bands, ...more } = grid;
  const head = [
    `${sizes.join('×')} ${dataType} in ${crs}, cells ${show(low)} to ${show(high)}`,
    `gridToCRS ${show(gridToCRS)}`,
    ...(whole(more) === '{}' ? [] : [whole(more)]),
  ];
  const count = sizes.reduce((a, b) => a * b, 1);
  if (sizes.length !== 2 || count > 144 || bands.some(({ values }) => values?.length !== count))
    return [...head, ...bands.map((band) => `band ${whole(band)}`)];
  const marked = position && String(gridCoordinatesOf(grid, position).map(Math.round));
  return [
    ...head,
    ...bands.flatMap(({ name, values, ...meaning }) => {
      const width = Math.max(...Array.from(values, (sample) => String(sample).length));
      const cells = cellsIn(extent).map((cell, i) =>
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

/** A call with all its arguments. A grid among them is drawn beneath it. */
function describeCall({ name, callee, args }: ShownCall, position: Counterexample['position']): string[] {
  const beneath: string[] = [];
  const shown = (arg: unknown): string => {
    const { $result, $file } = Object(arg) as { $result?: string; $file?: FileContent };
    if (Array.isArray(arg) && arg[0]?.$result) return `[${arg.map(shown).join(', ')}]`;
    const grid = $file?.grid ?? arg;
    if (!isGrid(grid)) return $result ?? whole(arg);
    beneath.push(...drawGrid(grid, position));
    if ($file && whole($file.layout) !== '{}') beneath.push(`stored as ${whole($file.layout)}`);
    return $file ? 'geotiff' : 'grid';
  };
  return [`${name} = ${callee}(${args.map(shown).join(', ')})`, ...beneath.map((line) => `    ${line}`)];
}

/** What the implementation was given, and asked. */
export function describeCase({ deciding = [], grid, position, description, given, target }: Counterexample): string[] {
  if (deciding.length > 0) return deciding.flatMap((call) => describeCall(call, target ? undefined : position));
  if (grid) return drawGrid(grid, position);
  const shown = description ?? given;
  return shown === undefined ? [] : [whole(shown)];
}

/** How a library that never offered what a case needs can say so. */
export function describeWayOut({ traits = [] }: Counterexample): string | undefined {
  const limits = traits
    .map((trait) => trait.split(':'))
    .filter(([key]) => OPEN_KEYS.includes(key))
    .map(([key, item]) => (item ? `${key} without '${item}'` : `${key}: false`));
  return limits.length > 0
    ? `If the library does not offer this, say so in supports: ${limits.join('; or ')}.`
    : undefined;
}

export function describeRefusals({ declined, refusals = [] }: RequirementResult): string | undefined {
  return declined ? `${declined} case(s) declined: ${refusals.map((words) => `"${words}"`).join(', ')}` : undefined;
}

/** Each fact about a failure, under its label. */
export function factsOf(result: RequirementResult, replay?: string): [label: string, lines: string[]][] {
  const { counterexample: found } = result;
  return Object.entries({
    request: found?.requests,
    [found?.requests ? 'fixture' : 'calls']: found && describeCase(found),
    expected: found?.expected,
    actual: found?.actual,
    differs: found?.difference,
    declined: describeRefusals(result),
    hint: found && describeWayOut(found),
    replay,
  }).flatMap(([label, lines = []]) => (lines.length > 0 ? [[label, [lines].flat()] as [string, string[]]] : []));
}

/** Its statement, what went wrong, and the shrunk case. */
export function describeFailure(result: RequirementResult, replay?: string): string {
  const facts = factsOf(result, replay).flatMap(([label, lines]) =>
    lines.map((line, i) => `${(i === 0 ? label : '').padEnd(9)} ${line}`),
  );
  return [result.statement, result.counterexample?.message ?? STALE, ...facts].map((line) => `  ${line}`).join('\n');
}
