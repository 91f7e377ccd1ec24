// What `info` says of a file of cubes.
import type { CubeAxis } from '../../api/index.js';
import type { CubeContents, ListedVariable } from '../../impl/cubes.js';

/** An axis as plain data, without the positions of a curvilinear grid. */
export function axisFacts(axis: CubeAxis) {
  const { name, kind, role, size, unit = null, calendar = null, coordinates } = axis;
  return {
    name,
    kind,
    role,
    size,
    unit,
    calendar,
    step: kind === 'regular' && !calendar ? axis.step : null,
    coordinates,
  };
}

function axisLine({ name, kind, size, unit, calendar, step, coordinates }: ReturnType<typeof axisFacts>): string {
  const short = (value: number | string) => (typeof value === 'number' ? Number(value.toPrecision(10)) : value);
  const listed =
    size <= (calendar ? 2 : 8)
      ? coordinates.map(short).join(', ')
      : `${short(coordinates[0])} to ${short(coordinates[size - 1])}`;
  const facts = [
    `${size} step${size > 1 ? 's' : ''}`,
    kind === 'curvilinear' || kind === 'index' ? kind : listed,
    step && size > 8 && `by ${short(step)}`,
    unit && `in ${unit}`,
    calendar && `${calendar} calendar`,
  ];
  return `${name}: ${facts.filter(Boolean).join('; ')}`;
}

function variableLine({ name, axes, shape, description, units, refusal }: ListedVariable): string {
  const facts = [
    description && `"${description}"`,
    units && `in ${units}`,
    refusal && `not read: it ${refusal}`,
  ].filter(Boolean);
  return [`${name} (${axes.map((axis, i) => `${axis} ${shape[i]}`).join(', ')})`, ...facts].join(', ');
}

/** Rows of a label and a text. */
export function cubeLines(
  { format, variables }: CubeContents,
  axes: readonly ReturnType<typeof axisFacts>[],
  at: object,
): [string, string][] {
  const under = (label: string, lines: readonly string[]) =>
    lines.map((line, i): [string, string] => [i ? '' : label, line]);
  return [
    ['Format', format],
    ...under('Variables', variables.map(variableLine)),
    ...under('Axes', axes.map(axisLine)),
    ...under(
      'At',
      Object.entries(at).map(([name, value]) => `${name}: ${value}`),
    ),
  ];
}
