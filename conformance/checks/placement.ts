// Checks on where a coverage says that it lies.

import { boundsAround, outerCorners } from '../model/grid.js';
import { expectNumbers, expectSame } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { boundsIn, codeOf, extentIn, transformed } from '../runner/readings.js';

/** The envelope that a coverage's own grid geometry implies is the one that it has. */
export async function expectEnvelopeFitsGrid(coverage: Probe, tolerance: number): Promise<void> {
  const transform = await coverage.at('gridGeometry', 'gridToCRS');
  const corners: number[][] = [];
  for (const corner of outerCorners(await extentIn(await coverage.at('gridGeometry', 'extent'))))
    corners.push(await transformed(transform, corner));
  expectNumbers(
    await boundsIn(await coverage.at('envelope')),
    boundsAround(corners),
    'The envelope, against what the grid geometry implies,',
    tolerance,
  );
}

/** A coverage, and its envelope if that names one, are in the system with this code. */
export async function expectSystem(coverage: Probe, expected: string, fromFile: boolean): Promise<void> {
  const envelope = await coverage.maybe('envelope');
  for (const crs of [await coverage.at('crs'), ...(envelope.value ? [await envelope.maybe('crs')] : [])]) {
    const code = crs.value === undefined ? expected : await codeOf(crs);
    // A file says EPSG:4326 for longitude and latitude in either order.
    expectSame(fromFile && code === 'EPSG:4326' ? 'OGC:CRS84' : code, expected, 'The code of the system');
  }
}
