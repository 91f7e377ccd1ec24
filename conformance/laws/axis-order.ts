import { boxRing } from '../model/plane.js';
import { expectNumbers, expectSameItems, expectTrue } from '../runner/expect.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import type { Probe } from '../runner/probe.js';
import { boundsIn } from '../runner/readings.js';
import { areAlike } from './digest.js';
import { toWkt } from './forms.js';
import { gridOf, groundOf, isNumbers } from './ground.js';
import type { Law } from './law.js';
import { recordsIn, type Sitting, sitFor } from './sitting.js';

// biome-ignore lint/suspicious/noExplicitAny: It is any kind of description.
type Description = any;

const swapped = <Item>([a, b, ...rest]: readonly Item[]) => [b, a, ...rest];

const swapAll = (nested: Description): unknown => (isNumbers(nested) ? swapped(nested) : nested.map(swapAll));

/** The same coverage in EPSG:4326. Geometries stay longitude first, perhaps as text, unless they name that system. */
function latitudeFirst(own: Description, form?: 'wkt' | 'other-systems'): Description {
  const shape = (geometry: Description) => {
    if (geometry.lower) return { ...geometry, crs: 'OGC:CRS84' };
    if (geometry.crs || !form) return geometry;
    return form === 'wkt'
      ? (toWkt(geometry) ?? geometry)
      : { ...geometry, coordinates: swapAll(geometry.coordinates), crs: changes.crs(own.crs) };
  };
  const changes: Record<string, (value: Description) => unknown> = {
    crs: (code) => code.replace('OGC:CRS84', 'EPSG:4326'),
    gridToCRS: swapped,
    clipArea: shape,
    points: (items) => items.map((item: Description) => ({ ...item, position: swapped(item.position) })),
    elements: (items) => items.map((item: Description) => ({ ...item, geometry: shape(item.geometry) })),
    slices: (items) => items.map((item: Description) => ({ ...item, grid: latitudeFirst(item.grid) })),
  };
  return Object.fromEntries(
    Object.entries(own).map(([key, value]) => [key, value && key in changes ? changes[key](value) : value]),
  );
}

async function twinOf({ coverage, description, factory, shares }: Sitting): Promise<Probe> {
  const { root = '', made } = coverage.lineage;
  unsupportedUnless(
    root.startsWith('create') &&
      Object(description).constructor === Object &&
      (gridOf(coverage) ?? Object(made)).crs?.startsWith('OGC:CRS84'),
    'a description in OGC:CRS84',
  );
  const { forms, rotation } = factory.abilities;
  unsupportedUnless(rotation || !gridOf(coverage), 'grids whose columns run along the second axis');
  const form = (['wkt', 'other-systems'] as const)[Math.floor(3 * shares[0])];
  return factory.call(root, latitudeFirst(description, forms.includes(form) ? form : undefined));
}

async function expectAlike(sitting: Sitting): Promise<void> {
  const [{ coverage, positions }, twin] = [sitting, await twinOf(sitting)];
  const [bounds, { unit = 0 } = {}] = [await boundsIn(await coverage.at('envelope')), groundOf(coverage)];
  expectNumbers(
    await boundsIn(await twin.at('envelope')),
    [bounds.slice(0, bounds.length / 2), bounds.slice(bounds.length / 2)].flatMap(swapped),
    'The envelope in EPSG:4326, against that in OGC:CRS84,',
    1e-5 * unit,
  );
  // Four points on a circle have two triangulations, and rounding decides on the edge of a cell.
  const isOpen = coverage.lineage.root === 'createTinCoverage' && !Object(coverage.lineage.made).triangles;
  const asked = positions.slice(gridOf(coverage) ? -2 : 0);
  for (const position of isOpen ? [] : asked) {
    const recordsAt = async (own: Probe, at: number[]) =>
      (await (await own.attempt('evaluate', at)).result?.map((record) => record.record())) ?? [];
    const [expected, actual] = [await recordsAt(coverage, position), await recordsAt(twin, swapped(position))];
    if (expected.length > 1) expectSameItems(actual, expected, 'The set of records in EPSG:4326');
    else
      expectTrue(
        areAlike(actual, expected, 1e-4, 1),
        'evaluate gives other records in EPSG:4326 than in OGC:CRS84.',
        expected,
        actual,
      );
  }
  if (!coverage.has('select') || bounds.length > 4) return;
  const [x, y] = positions.at(-1) as number[];
  const box = { type: 'Polygon', coordinates: [boxRing(x - 2.7 * unit, y - 1.3 * unit, 5.1 * unit, 3.3 * unit)] };
  expectSameItems(
    await recordsIn(await twin.call('select', box)),
    await recordsIn(await coverage.call('select', box)),
    'What select gives in EPSG:4326, against OGC:CRS84,',
  );
}

export const axisOrder: Law = {
  name: 'either-axis-order',
  level: 'recommended',
  statement:
    'A coverage in EPSG:4326 answers as the same one in OGC:CRS84 does, with latitude first in positions and envelopes, and last in geometries.',
  cases: 0.75,
  abilitiesFor(abilities) {
    unsupportedUnless(
      ['OGC:CRS84', 'EPSG:4326'].every((code) => abilities.crs.includes(code)),
      'both OGC:CRS84 and EPSG:4326',
    );
    return { ...abilities, crs: ['OGC:CRS84'] };
  },
  check: (trial) => sitFor(trial, [expectAlike]),
};
