// The requirements of `grid-geometry` on geometries that are built from parts. No standard has those, so all are rulings.

import type { GridDescription, GridGeometryOptions } from '../../../api/index.js';
import { ALIGNED, TURNED } from '../../arbitraries/geometries.js';
import { cellFrom, type GridCase, type GridWishes, gridWith, rangeFrom } from '../../arbitraries/grids.js';
import { envelopeOf, positionOf, sectionOf, sizesOf } from '../../model/grid.js';
import { isNorthFirst, PROJECTED } from '../../model/systems.js';
import { positionTolerance } from '../../model/tolerance.js';
import { expectError, expectNumbers, expectSame, expectTrue } from '../../runner/expect.js';
import { Mismatch } from '../../runner/outcomes.js';
import type { Probe } from '../../runner/probe.js';
import { boundsIn, codeOf, extentIn, transformed } from '../../runner/readings.js';
import { members, requirementsOf } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';

const INVALID = 'InvalidGridGeometryError';

const rulingsOn =
  (type: 'GridGeometry' | 'GridGeometry2D') =>
  (
    id: string,
    covers: string,
    statement: string,
    wishes: GridWishes,
    check: (given: GridCase, factory: Subject) => Promise<void>,
  ) =>
    requirementsOf(
      'grid-geometry',
      `create${type}`,
    )({
      id: `grid-geometry/${id}`,
      level: 'recommended',
      covers: members(`General${type}`, covers),
      statement,
      given: gridWith({ sizes: [2, 4], bands: [1, 1], described: true, ...wishes }),
      effort: 0.4,
      check,
    });
const [general, planar] = [rulingsOn('GridGeometry'), rulingsOn('GridGeometry2D')];

const partsOf = ({ crs, extent, gridToCRS }: GridDescription) => ({
  crs,
  extent,
  gridToCRS,
  anchor: 'centre' as const,
});

function boxOf(bounds: readonly number[]): { lower: number[]; upper: number[] } {
  return { lower: bounds.slice(0, bounds.length / 2), upper: bounds.slice(bounds.length / 2) };
}

/** The transform takes a cell to the place that is `within` cells from its centre. */
async function expectPlaces(transform: Probe, grid: GridDescription, within: number[] = []): Promise<void> {
  for (const cell of [grid.extent.low, grid.extent.high, grid.extent.low.with(0, grid.extent.high[0])])
    expectNumbers(
      await transformed(transform, cell),
      positionOf(grid, cell, within),
      `The place of cell (${cell})`,
      4 * positionTolerance(grid),
    );
}

/** The grid that fills an envelope when grid axis `along[i]` runs along axis i of the system, against it if `reverse[i]`. */
function fitted(grid: GridDescription, along: readonly number[], reverse: readonly boolean[]): GridDescription {
  const { lower, upper } = boxOf(envelopeOf(grid));
  const rows = along.map((j, i) => {
    const [from, to] = reverse[i] ? [upper[i], lower[i]] : [lower[i], upper[i]];
    const step = (to - from) / sizesOf(grid)[j];
    return [...along.map((_, k) => (k === j ? step : 0)), from + step / 2 - step * grid.extent.low[j]];
  });
  return { ...grid, gridToCRS: [...rows, [...along.map(() => 0), 1]] };
}

export const geometryPartRequirements = [
  general(
    'anchors',
    'getGridToCRS envelope',
    'A transform is given and asked for with its anchor. A corner is half a cell before a centre on every axis.',
    { dimensions: [2, 2, 3] },
    async ({ grid, pick }, factory) => {
      const halves = grid.extent.low.map(() => -0.5);
      const corner = positionOf(grid, halves);
      const gridToCRS = grid.gridToCRS.map((row, i) => row.with(-1, corner[i] ?? 1));
      const geometry = await factory.call('createGridGeometry', {
        ...partsOf(grid),
        ...(pick[0] % 2 && { gridToCRS, anchor: 'corner' }),
      });
      await expectPlaces(await geometry.call('getGridToCRS', 'centre'), grid);
      await expectPlaces(await geometry.call('getGridToCRS', 'corner'), grid, halves);
      expectNumbers(
        await boundsIn(await geometry.at('envelope')),
        envelopeOf(grid),
        'The envelope',
        4 * positionTolerance(grid),
      );
    },
  ),
  general(
    'from-envelope',
    'envelope crs',
    'An extent and an envelope give a grid whose columns run east and whose rows run south, in any axis order.',
    { dimensions: [2, 2, 3] },
    async ({ grid, pick }, factory) => {
      const [{ crs, extent }, box] = [grid, boxOf(envelopeOf(grid))];
      const geometry = await factory.call(
        'createGridGeometry',
        pick[0] % 2 ? { extent, envelope: { ...box, crs } } : { crs, extent, envelope: box },
      );
      const along = [...extent.low.keys()].map((i) => (isNorthFirst(crs) && i < 2 ? 1 - i : i));
      await expectPlaces(
        await geometry.at('gridToCRS'),
        fitted(
          grid,
          along,
          along.map((j) => j === 1),
        ),
      );
      if (extent.low.length === 2) expectSame(await codeOf(await geometry.at('crs')), crs, 'The system');
    },
  ),
  general(
    'swap-and-reverse',
    'envelope',
    'With an extent and an envelope, swapXY and reverse say which way the grid runs. Without a system, rows run against the second axis.',
    { crs: [...PROJECTED, 'EPSG:3035'] },
    async ({ grid, pick }, factory) => {
      const parts = { extent: grid.extent, envelope: boxOf(envelopeOf(grid)) };
      const [swapXY, ...reverse] = pick.slice(0, 3).map((value) => value % 2 === 1);
      const told = await factory.call('createGridGeometry', { ...parts, crs: grid.crs, swapXY, reverse });
      await expectPlaces(await told.at('gridToCRS'), fitted(grid, swapXY ? [1, 0] : [0, 1], reverse));
      await expectPlaces(
        await (await factory.call('createGridGeometry', parts)).at('gridToCRS'),
        fitted(grid, [0, 1], [false, true]),
      );
    },
  ),
  general(
    'extent-from-envelope',
    'envelope',
    'A transform and an envelope give the cells that the envelope overlaps, and the envelope grows to their edges.',
    { shapes: ALIGNED },
    async ({ grid, pick }, factory) => {
      const { low, high } = grid.extent;
      const inset = pick[0] % 2 ? 0.25 : 0;
      const envelope = boxOf(envelopeOf(grid, { low: low.map((i) => i + inset), high: high.map((i) => i - inset) }));
      const geometry = await factory.call('createGridGeometry', {
        ...partsOf(grid),
        extent: pick[1] % 2 ? grid.extent : undefined,
        envelope,
      });
      expectSame(await extentIn(await geometry.at('extent')), grid.extent, 'The extent');
      expectNumbers(
        await boundsIn(await geometry.at('envelope')),
        envelopeOf(grid),
        'The envelope',
        positionTolerance(grid),
      );
    },
  ),
  general(
    'absent-parts',
    'isDefined dimension crs envelope',
    'isDefined tells which parts were given or follow from them. Asking for another throws InvalidGridGeometryError, which names it.',
    { dimensions: [2, 3] },
    async ({ grid }, factory) => {
      const { crs, extent, gridToCRS, anchor } = partsOf(grid);
      const envelope = boxOf(envelopeOf(grid));
      const cases: [GridGeometryOptions, string][] = [
        [{ crs }, 'crs'],
        [{ extent }, 'extent'],
        [{ envelope }, 'envelope'],
        [{ gridToCRS, anchor }, 'gridToCRS'],
        [{ extent, gridToCRS, anchor }, 'envelope extent gridToCRS'],
        [partsOf(grid), 'crs envelope extent gridToCRS'],
      ];
      for (const [parts, list] of cases) {
        const [geometry, present] = [await factory.call('createGridGeometry', parts), list.split(' ')];
        const defined = async (...names: string[]) => (await geometry.call('isDefined', ...names)).value;
        expectSame(await geometry.get('dimension'), extent.low.length, 'The dimension');
        expectSame(
          [await defined(), await defined(...present)],
          [present.length === 4, true],
          'isDefined of all parts, and of those present,',
        );
        for (const name of ['crs', 'envelope', 'extent', 'gridToCRS'].filter((other) => !present.includes(other))) {
          expectSame(await defined(present[0], name), false, `isDefined of ${name}`);
          const thrown = await geometry.get(name).then(
            () => 'no error',
            (error) => (error instanceof Mismatch ? String(error.actual) : Promise.reject(error)),
          );
          expectTrue(
            thrown.includes(INVALID) && thrown.includes(name),
            `Asking for ${name} gave the wrong result.`,
            `${INVALID} that names ${name}`,
            thrown,
          );
        }
        await expectError(geometry, 'isDefined', ['crs', 'envelop']);
      }
    },
  ),
  general(
    'impossible-parts',
    'envelope',
    'InvalidGridGeometryError refuses no parts at all, a transform without an anchor, an area or a matrix, a flat envelope, and an envelope that contradicts the extent.',
    { shapes: ALIGNED, crs: PROJECTED },
    async ({ grid }, factory) => {
      const [parts, { lower, upper }, { low, high }] = [partsOf(grid), boxOf(envelopeOf(grid)), grid.extent];
      for (const wrong of [
        {},
        { ...parts, anchor: undefined },
        { ...parts, gridToCRS: grid.gridToCRS.with(1, grid.gridToCRS[0]) },
        { ...parts, gridToCRS: { sourceDimension: 2, targetDimension: 2 } },
        { extent: grid.extent, envelope: { lower, upper: upper.with(1, lower[1]) } },
        { ...parts, envelope: { lower, upper }, extent: { low, high: high.with(0, high[0] + 1) } },
      ])
        await expectError(factory, 'createGridGeometry', [wrong], INVALID);
    },
  ),
  general(
    'axis-aligned',
    'isAxisAligned',
    'A grid is axis-aligned after a flip or a quarter turn, even if rounding is left of the turn, and not after a shear or another turn.',
    { shapes: [...ALIGNED, ...TURNED], dimensions: [2, 2, 3] },
    async ({ grid, pick }, factory) => {
      const steps = grid.gridToCRS.slice(0, -1).map((row) => row.slice(0, -1));
      const aligned = steps.every((row) => row.filter((step) => step !== 0).length === 1);
      // What the cosine of a quarter turn leaves in place of a zero.
      const dust = (row: readonly number[]) => (pick[0] % 2) * Math.cos(Math.PI / 2) * Math.hypot(...row);
      const gridToCRS = grid.gridToCRS.map((row, i) =>
        row.map((value, j) => (steps[i]?.[j] === 0 ? dust(steps[i]) : value)),
      );
      expectSame(
        await (await factory.call('createGridGeometry', { ...partsOf(grid), gridToCRS })).get('isAxisAligned'),
        aligned,
        'isAxisAligned',
      );
    },
  ),
  general(
    'sub-grid',
    'subGrid',
    'A sub-grid, by range or by envelope, keeps the coordinates and the places of its cells. One outside throws InvalidRangeError.',
    { shapes: ALIGNED, crs: PROJECTED },
    async ({ grid, pick }, factory) => {
      const [geometry, extent] = [await factory.call('createGridGeometry', partsOf(grid)), rangeFrom(grid, pick)];
      const beyond = {
        low: extent.low.with(0, grid.extent.high[0] + 1),
        high: extent.high.with(0, grid.extent.high[0] + 2),
      };
      for (const areaOf of [
        (range: typeof extent) => range,
        (range: typeof extent) => boxOf(envelopeOf(grid, range)),
      ]) {
        const part = await geometry.call('subGrid', areaOf(extent));
        expectSame(await extentIn(await part.at('extent')), extent, 'The extent');
        await expectPlaces(await part.at('gridToCRS'), { ...grid, extent });
        await expectError(geometry, 'subGrid', [areaOf(beyond)], 'InvalidRangeError');
      }
    },
  ),
  planar(
    'orientations',
    'getGridToCRS2D',
    'Each of the nine orientations gives its point of a pixel, with upper towards lower rows. Another word is refused.',
    {},
    async ({ grid }, factory) => {
      const geometry = await factory.call('createGridGeometry2D', partsOf(grid));
      for (const [row, upright] of ['upper', '', 'lower'].entries()) {
        for (const [column, across] of ['left', '', 'right'].entries()) {
          const orientation = [upright, across].filter(Boolean).join('-') || 'centre';
          await expectPlaces(await geometry.call('getGridToCRS2D', orientation), grid, [
            column / 2 - 0.5,
            row / 2 - 0.5,
          ]);
        }
      }
      for (const wrong of ['left-upper', 'top-left', 'upper-middle'])
        await expectError(geometry, 'getGridToCRS2D', [wrong]);
    },
  ),
  planar(
    'image-axes',
    'gridDimensionX gridDimensionY getGridToCRS2D',
    "Of three axes, the image's are the two that are longer than one cell. Three long axes, one axis in all, and a tilted plane are refused.",
    { dimensions: [3], shapes: ALIGNED, crs: PROJECTED },
    async ({ grid: cube, pick }, factory) => {
      const [grid, axes] = [sectionOf(cube, pick[0] % 3), [0, 1, 2].toSpliced(pick[0] % 3, 1)];
      const geometry = await factory.call('createGridGeometry2D', partsOf(grid));
      expectSame(
        [await geometry.get('gridDimensionX'), await geometry.get('gridDimensionY')],
        axes,
        "The list of the image's axes",
      );
      const cell = cellFrom(grid, pick);
      expectNumbers(
        await transformed(
          await geometry.call('getGridToCRS2D', 'centre'),
          axes.map((axis) => cell[axis]),
        ),
        axes.map((axis) => positionOf(grid, cell)[axis]),
        'The place of a pixel',
        positionTolerance(grid),
      );
      const tilted = grid.gridToCRS.map((row, i) => (i === pick[0] % 3 ? row.with(axes[pick[1] % 2], 1) : row));
      await expectError(factory, 'createGridGeometry2D', [partsOf(cube)], INVALID);
      await expectError(factory, 'createGridGeometry2D', [{ ...partsOf(grid), gridToCRS: tilted }], INVALID);
      await expectError(
        factory,
        'createGridGeometry2D',
        [{ extent: { low: [0], high: [3] } }],
        'MismatchedDimensionError',
      );
    },
  ),
  planar(
    'axis-dimensions',
    'axisDimensionX axisDimensionY',
    "The axis of the system that follows the columns is the one that they are turned less than 45° from, whatever the cells' shape.",
    { crs: PROJECTED, shapes: TURNED },
    async ({ grid, pick }, factory) => {
      const degrees = 10 + 20 * (pick[0] % 18);
      const [cos, sin] = [Math.cos, Math.sin].map((ratio) => ratio((degrees * Math.PI) / 180));
      const [width, height] = [pick[1], pick[2]].map((value) => [1, 0.1, 30][value % 3]);
      const gridToCRS = [
        [width * cos, height * sin, 0],
        [width * sin, -height * cos, 0],
        [0, 0, 1],
      ];
      const geometry = await factory.call('createGridGeometry2D', { ...partsOf(grid), gridToCRS });
      expectSame(
        [await geometry.get('axisDimensionX'), await geometry.get('axisDimensionY')],
        Math.abs(cos) > Math.abs(sin) ? [0, 1] : [1, 0],
        "The list of the system's axes",
      );
    },
  ),
];
