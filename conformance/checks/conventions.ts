// How to learn which convention an implementation follows, so that it is held to its own.

import type { BandMeaning, GridDescription } from '../../api/index.js';
import { positionOf } from '../model/grid.js';
import { valuesAt } from '../runner/readings.js';
import type { Subject } from '../runner/subject.js';

/** A grid of 2×2 equal samples, where `grid` starts. */
export function uniformGrid(grid: GridDescription, band: BandMeaning, sample: number): GridDescription {
  return {
    ...grid,
    interpolation: undefined,
    extent: { low: grid.extent.low, high: grid.extent.low.map((first) => first + 1) },
    bands: [{ ...band, name: 'a', values: [sample, sample, sample, sample] }],
  };
}

/** What the implementation makes of the plainest case, which shows the convention that it follows. */
export async function plainReading(
  grid: GridDescription,
  factory: Subject,
  band: BandMeaning,
  sample: number,
): Promise<number> {
  // In one type for all cases, since a convention may not depend on the type.
  const control = uniformGrid({ ...grid, dataType: factory.abilities.dataTypes[0] }, band, sample);
  return (await valuesAt(await factory.grid(control), positionOf(control, control.extent.high), ['a']))[0];
}
