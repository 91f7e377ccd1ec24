// The cases of `continuous`: a coverage of any kind over one square.

import fc from 'fast-check';
import type { Abilities } from '../../abilities.js';
import { oneOf } from '../../arbitraries/samples.js';
import {
  hasOneNearest,
  measured,
  pointsOf,
  type Scatter,
  scatters,
  scatterTolerance,
} from '../../arbitraries/scatter.js';
import { cellsIn } from '../../model/grid.js';
import { boxRing, type XY } from '../../model/plane.js';
import { unsupportedUnless } from '../../runner/outcomes.js';
import type { Probe } from '../../runner/probe.js';
import { type Given, requirementsOf } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';

export const METHODS = {
  createTinCoverage: 'barycentric',
  createContinuousQuadrilateralGridCoverage: 'bilinear',
  createThiessenPolygonCoverage: 'nearest-neighbour',
} as const;
export const ALL = Object.keys(METHODS) as (keyof typeof METHODS)[];
const requirement = requirementsOf('continuous');

/** A continuous coverage of any kind over the lattice's square, from 0 to 8 each way, with one field z. */
export interface Sheet extends Scatter {
  readonly method: keyof typeof METHODS;
}

export const NINE_SITES = cellsIn({ low: [0, 0], high: [2, 2] }).map((cell) => cell.map((value) => 4 * value));

/** A sheet's samples are small whole numbers of either sign. */
const typeFor = ({ dataTypes }: Abilities) =>
  (['float64', 'float32', 'int32', 'int16'] as const).find((type) => dataTypes.includes(type));

const sheets =
  (wanted: readonly Sheet['method'][], fields: number): Given<Sheet> =>
  (abilities) =>
    fc
      .tuple(
        oneOf(
          wanted.filter(
            (method) =>
              abilities.methods.includes(method) &&
              (METHODS[method] !== 'bilinear' ||
                (abilities.evaluationMethods.includes('bilinear') &&
                  typeFor(abilities) &&
                  abilities.maxBands >= fields &&
                  abilities.dimensions.includes(2))),
          ),
          'bilinear interpolation on enough bands of a signed type',
        ),
        scatters(boxRing(0, 0, 8, 8).slice(1))(abilities),
      )
      .map(([method, scatter]) => {
        const magnitude = typeFor(abilities)?.startsWith('float') ? (scatter.magnitude ?? 1) : 1;
        const all = METHODS[method] === 'bilinear' ? NINE_SITES : scatter.sites;
        const sites = [...new Map(all.map((site) => [String(site), site])).values()];
        return {
          ...scatter,
          method,
          sites,
          magnitude,
          values: sites.map(
            (_, i) => (scatter.values[(i + 4) % scatter.values.length] / (scatter.magnitude ?? 1) + i) * magnitude,
          ),
        };
      });

/** @param second - With it, there is a second field, w, which is this function of z. */
export function create(factory: Subject, sheet: Sheet, second?: (z: number) => number): Promise<Probe> {
  const {
    method,
    frame: { crs, origin, unit },
    values,
  } = sheet;
  if (METHODS[method] !== 'bilinear') {
    const points = pointsOf(sheet).points.map(({ position, value }, i) => ({
      position,
      value: { ...value, ...(second && { w: second(values[i]) }) },
    }));
    return factory.call(method, { crs, points });
  }
  const rows = [6, 3, 0].flatMap((first) => values.slice(first, first + 3));
  return factory.call(method, {
    crs,
    extent: { low: [0, 0], high: [2, 2] },
    gridToCRS: [
      [4 * unit, 0, origin[0]],
      [0, -4 * unit, origin[1] + 8 * unit],
      [0, 0, 1],
    ],
    dataType: typeFor(factory.abilities),
    bands: [{ name: 'z', values: rows }, ...(second ? [{ name: 'w', values: rows.map(second) }] : [])],
    interpolation: 'bilinear',
  });
}

/** Edges and ties have requirements of their own. */
export const isClear = (sheet: Sheet, query: XY) =>
  query.every((value) => value > 0 && value < 8) &&
  (METHODS[sheet.method] !== 'nearest-neighbour' || hasOneNearest(sheet, query));
export const requireClear = (sheet: Sheet) =>
  unsupportedUnless(isClear(sheet, sheet.query), 'a position that is on no edge');

export const controls = ({ sites, values }: Scatter) => sites.map((site, i) => [...site, values[i]]);
export const onSheet = (
  id: string,
  covers: string[],
  statement: string,
  check: (coverage: Probe, sheet: Sheet, tolerance: number, factory: Subject) => Promise<void>,
  needs = ALL,
  fields = 1,
) =>
  requirement({
    id: `continuous/${id}`,
    needs,
    covers,
    statement,
    given: id === 'find' ? measured(sheets(needs, fields)) : sheets(needs, fields),
    effort: 0.5,
    check: async (sheet, factory) =>
      check(await create(factory, sheet), sheet, scatterTolerance(sheet, factory.epsilon), factory),
  });
