// Faults in continuous coverages: TINs, Thiessen polygons, quadrilateral grids and hexagons.
import { boundsAround, distanceBetween, gridCoordinatesOf, positionOf, realAt } from '../../conformance/model/grid.js';
import { boxRing, hullOf } from '../../conformance/model/plane.js';
import { referenceFactory } from '../../impl/index.js';
import { faultsOf } from './fault.js';
import { evaluating, evaluation, misreading, numbersIn, patch, patching, withBands } from './patch.js';

const [continuous, tin, thiessen, quad, hexagonal] = [
  'continuous',
  'tin',
  'thiessen',
  'quadrilateral-grid',
  'hexagonal',
].map(faultsOf);
const [TIN, THIESSEN, QUAD, HEX] = ['Tin', 'ThiessenPolygon', 'ContinuousQuadrilateralGrid', 'HexagonalGrid'].map(
  (kind) => `create${kind}Coverage`,
);
const SHEETS = [TIN, THIESSEN, QUAD];

const placeOf = (pair) => pair.geometry.spatialElements[0].coordinates;
const byInverseDistance = (pairs, position) => {
  const weights = pairs.map((pair) => 1 / (distanceBetween(placeOf(pair), position) ** 2 + 1e-300));
  const total = weights.reduce((a, b) => a + b);
  return Object.keys(pairs[0].value).map((name) =>
    pairs.reduce((sum, { value }, i) => sum + (value[name] * weights[i]) / total, 0),
  );
};
const onElements = (methods, changes) =>
  patching(methods, (coverage) => {
    const change = (element) => patch(element, changes(element, coverage));
    return {
      elements: [...coverage.elements].map(change),
      locate: (position) => coverage.locate(position).map(change),
    };
  });
const withMethod = (methods, from, to) =>
  evaluating(methods, (position, coverage, description) =>
    numbersIn(
      description.interpolation === from ? referenceFactory[methods]({ ...description, interpolation: to }) : coverage,
      position,
    ),
  );
/** Quadrilateral grids that give `blend(corner, u, v)` in a cell, where `corner(i, j)` is a value near its low corner. */
const blending = (method, blend) =>
  evaluating(QUAD, (position, coverage, grid) => {
    const right = numbersIn(coverage, position);
    if (grid.interpolation !== method) return right;
    const at = gridCoordinatesOf(grid, position);
    const [x, y] = at.map((value, axis) =>
      Math.max(grid.extent.low[axis], Math.min(grid.extent.high[axis] - 1, Math.floor(value))),
    );
    return right?.map((_, band) =>
      blend((i, j) => realAt(grid, [x + i, y + j])[band], at[0] - x, at[1] - y, [
        x - grid.extent.low[0],
        y - grid.extent.low[1],
      ]),
    );
  });
const bilinear = (corner, u, v) =>
  (1 - v) * ((1 - u) * corner(0, 0) + u * corner(1, 0)) + v * ((1 - u) * corner(0, 1) + u * corner(1, 1));
const polygon = (ring) => ({ type: 'Polygon', coordinates: [ring] });
const filled = (methods) =>
  evaluating(methods, (position, coverage) =>
    coverage.locate(position).length > 0
      ? numbersIn(coverage, position)
      : Object.values(coverage.find(position)[0].value),
  );

export const surfaceFaults = [
  continuous.fault(
    'values are smoothed towards their mean',
    'control-values',
    evaluating(SHEETS, (position, coverage) =>
      numbersIn(coverage, position)?.map(
        (value) =>
          0.999 * value +
          0.001 * [...coverage.list()].reduce((sum, pair) => sum + pair.value.z / coverage.list().size, 0),
      ),
    ),
  ),
  continuous.fault(
    'locate always gives the first element',
    'locate tin/locate thiessen/locate quadrilateral-grid/locate hexagonal/locate',
    patching([...SHEETS, HEX], (coverage) => ({ locate: () => [...coverage.elements].slice(0, 1) })),
  ),
  continuous.fault(
    'an element interpolates to the mean of its controls',
    'interpolate',
    onElements(SHEETS, ({ controlValues }) => ({
      interpolate: () => ({ z: controlValues.reduce((sum, { value }) => sum + value.z / controlValues.length, 0) }),
    })),
  ),
  continuous.fault(
    'the last element is not listed',
    'elements tin/delaunay thiessen/polygons quadrilateral-grid/elements hexagonal/hexagons',
    patching([...SHEETS, HEX], (coverage) => ({ elements: [...coverage.elements].slice(0, -1) })),
  ),
  continuous.fault(
    'every method is called linear',
    'method quadrilateral-grid/control-values',
    patching(SHEETS, () => ({ interpolationMethod: 'linear' })),
  ),
  continuous.fault(
    'a control value is listed once for each element',
    'select',
    patching(SHEETS, (coverage) => ({
      list: () => [...coverage.elements].flatMap(({ controlValues }) => controlValues),
    })),
  ),
  continuous.fault(
    'find gives the controls of the element at the position',
    'find',
    patching(SHEETS, (coverage) => ({
      find: (position, limit = 1) => coverage.locate(position)[0].controlValues.slice(0, limit),
    })),
  ),
  continuous.fault(
    'contours are drawn at whole levels',
    'contours',
    patching(SHEETS, (coverage) => ({ evaluateInverse: ({ z }) => coverage.evaluateInverse({ z: Math.round(z) }) })),
  ),
  continuous.fault(
    'only the first contour is given',
    'contours-complete',
    patching(SHEETS, (coverage) => ({ evaluateInverse: (value) => [...coverage.evaluateInverse(value)].slice(0, 1) })),
  ),
  continuous.fault(
    'only the first field is interpolated',
    'fields',
    evaluating([TIN, QUAD], (position, coverage) =>
      numbersIn(coverage, position)?.map((value, i) =>
        i === 0 ? value : Object.values(coverage.find(position)[0].value)[i],
      ),
    ),
  ),
  continuous.fault(
    'the last element is used again while the position is within its bounds',
    'any-order',
    patching([TIN, THIESSEN], (coverage) => {
      const last = {};
      return evaluation(coverage, (position) => {
        const [x0, y0, x1, y1] = last.element
          ? boundsAround(last.element.geometry.spatialElements[0].coordinates[0])
          : [];
        if (!(position[0] > x0 && position[0] < x1 && position[1] > y0 && position[1] < y1)) {
          [last.element] = coverage.locate(position);
          return numbersIn(coverage, position);
        }
        const { element } = last;
        return [
          element.point
            ? element.point(position).reduce((sum, weight, i) => sum + weight * element.controlValues[i].value.z, 0)
            : element.controlValues[0].value.z,
        ];
      });
    }),
  ),
  continuous.fault(
    'the envelope is that of the first element',
    'envelope',
    patching(SHEETS, (coverage) => {
      const bounds = boundsAround([...coverage.elements][0].geometry.spatialElements[0].coordinates[0]);
      return { envelope: { lower: bounds.slice(0, 2), upper: bounds.slice(2) } };
    }),
  ),

  tin.fault(
    'corners are weighted by inverse distance',
    'plane',
    evaluating(
      TIN,
      (position, coverage) =>
        coverage
          .locate(position)
          .slice(0, 1)
          .map(({ controlValues }) => byInverseDistance(controlValues, position))[0],
    ),
  ),
  tin.fault(
    'the triangles are those of a stretched plane',
    'delaunay',
    misreading(TIN, (description) => {
      const stretched = {
        ...description,
        points: description.points.map(({ position: [x, y] }, i) => ({ position: [x, y / 4], value: { i } })),
      };
      return {
        triangles: [...referenceFactory[TIN](stretched).elements].map(({ controlValues }) =>
          controlValues.map(({ value }) => value.i),
        ),
      };
    }),
  ),
  tin.fault(
    'barycentric coordinates are in another order than the corners',
    'locate',
    onElements(TIN, (own) => ({ point: (position) => own.point(position).reverse() })),
  ),
  tin.fault(
    'a position on an edge is in no triangle',
    'locate',
    evaluating(TIN, (position, coverage) =>
      coverage.locate(position).length === 2 ? undefined : numbersIn(coverage, position),
    ),
  ),
  tin.fault('the nearest point gives a value outside the hull', 'outside-hull', filled(TIN)),
  tin.fault(
    'given triangles are ignored',
    'given-triangles',
    misreading(TIN, () => ({ triangles: undefined })),
  ),
  tin.fault(
    'a gap between given triangles is filled',
    'given-triangles',
    evaluating(TIN, (position, coverage, description) =>
      numbersIn(
        coverage.locate(position).length > 0
          ? coverage
          : referenceFactory[TIN]({ ...description, triangles: undefined }),
        position,
      ),
    ),
  ),
  tin.fault(
    'the network lists the points of its hull alone',
    'geometry',
    patching(TIN, ({ geometry }, { points }) => ({
      geometry: {
        triangles: geometry.triangles,
        controlPoints: hullOf(points.map(({ position }) => position))
          .slice(1)
          .map((coordinates) => ({ type: 'Point', coordinates })),
      },
    })),
  ),
  tin.convention(
    'a point with a NaN coordinate is dropped',
    'degenerate',
    misreading(TIN, ({ points }) => ({ points: points.filter(({ position }) => !position.some(Number.isNaN)) })),
  ),
  tin.fault(
    'a missing corner counts as 0',
    'missing-not-blended',
    misreading(TIN, ({ points }) => ({
      points: points.map((point) => ({ ...point, value: { z: point.value.z ?? 0 } })),
    })),
  ),

  thiessen.fault(
    'nearness is measured along the axes',
    'nearest',
    evaluating(THIESSEN, (position, coverage, { points }) => {
      const gap = (point) => Math.abs(point.position[0] - position[0]) + Math.abs(point.position[1] - position[1]);
      return (
        numbersIn(coverage, position) && [
          points.toSorted((a, b) => gap(a) - gap(b) || b.value.z - a.value.z)[0].value.z,
        ]
      );
    }),
  ),
  thiessen.fault(
    'the common point rule is ignored',
    'nearest',
    misreading(THIESSEN, () => ({ commonPointRule: 'low' })),
  ),
  thiessen.fault(
    '"all" gives one record',
    'common-point-rule',
    misreading(THIESSEN, ({ commonPointRule }) => ({
      commonPointRule: commonPointRule === 'all' ? 'average' : commonPointRule,
    })),
  ),
  thiessen.fault(
    'the clip area is taken for its bounds',
    'clip-area',
    misreading(THIESSEN, ({ clipArea }) => {
      if (!clipArea) return {};
      const [x0, y0, x1, y1] = boundsAround(clipArea.coordinates[0]);
      return { clipArea: polygon(boxRing(x0, y0, x1 - x0, y1 - y0)) };
    }),
  ),
  thiessen.fault('evaluate ignores the clip area', 'clip-area', filled(THIESSEN)),
  thiessen.fault(
    'a concave clip area is taken for its hull',
    'concave-clip',
    misreading(THIESSEN, ({ clipArea }) => ({ clipArea: clipArea && polygon(hullOf(clipArea.coordinates[0])) })),
  ),
  thiessen.fault(
    'points in a line have no polygons',
    'points-in-line',
    evaluating(THIESSEN, (position, coverage, { points }) =>
      hullOf(points.map((point) => point.position)).length < 4 ? undefined : numbersIn(coverage, position),
    ),
  ),
  thiessen.fault(
    'lost area is inverse distance',
    'lost-area lost-area-plane',
    evaluating(THIESSEN, (position, coverage, { interpolation }) =>
      interpolation === 'lost-area' ? byInverseDistance([...coverage.list()], position) : numbersIn(coverage, position),
    ),
  ),
  thiessen.fault(
    'lost area is barycentric',
    'lost-area',
    evaluating(THIESSEN, (position, coverage, { crs, points, interpolation }) =>
      numbersIn(interpolation === 'lost-area' ? referenceFactory[TIN]({ crs, points }) : coverage, position),
    ),
  ),

  quad.fault(
    'nearest neighbour takes the lowest corner',
    'nearest',
    blending('nearest-neighbour', (corner) => corner(0, 0)),
  ),
  quad.fault(
    'bilinear is two flat triangles',
    'bilinear',
    blending('bilinear', (corner, u, v) =>
      u > v
        ? (1 - u) * corner(0, 0) + (u - v) * corner(1, 0) + v * corner(1, 1)
        : (1 - v) * corner(0, 0) + (v - u) * corner(0, 1) + u * corner(1, 1),
    ),
  ),
  quad.fault(
    'the cell is found by rounding, and extrapolated from',
    'own-cell',
    blending('bilinear', (corner, u, v) =>
      u > 0.5 && !Number.isNaN(corner(2, 0)) ? bilinear((i, j) => corner(i + 1, j), u - 1, v) : bilinear(corner, u, v),
    ),
  ),
  quad.fault(
    'bilinear weights come from a table of sixteen steps',
    'continuous',
    blending('bilinear', (corner, u, v) => bilinear(corner, Math.floor(u * 16) / 16, v)),
  ),
  quad.fault('biquadratic is bilinear', 'biquadratic', withMethod(QUAD, 'biquadratic', 'bilinear')),
  quad.fault('bicubic is bilinear', 'bicubic', withMethod(QUAD, 'bicubic', 'bilinear')),
  quad.convention('bicubic is biquadratic', 'bicubic-exact', withMethod(QUAD, 'bicubic', 'biquadratic')),
  quad.fault(
    'the last line of grid points is outside',
    'border',
    evaluating(QUAD, (position, coverage, grid) =>
      gridCoordinatesOf(grid, position).some((value, axis) => value >= grid.extent.high[axis])
        ? undefined
        : numbersIn(coverage, position),
    ),
  ),
  quad.convention(
    'values reach half a cell beyond the grid points',
    'beyond-points',
    evaluating(QUAD, (position, coverage, grid) =>
      numbersIn(
        coverage.locate(position).length > 0
          ? coverage
          : referenceFactory.createGridCoverage({ ...grid, interpolation: undefined }),
        position,
      ),
    ),
  ),
  quad.convention('a missing corner makes the whole cell missing', 'missing-values', blending('bilinear', bilinear)),
  quad.convention(
    'scale and offset are left to the caller',
    'real-values',
    withBands(() => ({ scale: 1, offset: 0 }), QUAD),
  ),
  quad.fault(
    'the source has the extent of the cells',
    'source hexagonal/source',
    patching([QUAD, HEX], ({ source }, { extent }) => ({
      source: patch(source, { extent: { low: extent.low, high: extent.high.map((value) => value - 1) } }),
    })),
  ),

  hexagonal.fault(
    'the hexagon is found by rounding each coordinate',
    'nearest',
    evaluating(HEX, (position, coverage, grid) =>
      grid.interpolation
        ? numbersIn(coverage, position)
        : numbersIn(coverage, positionOf(grid, gridCoordinatesOf(grid, position).map(Math.round))),
    ),
  ),
  hexagonal.fault('the nearest hexagon gives a value beyond them all', 'nearest', filled(HEX)),
  hexagonal.fault(
    "a hexagon's corners are half a step from its centre",
    'hexagons',
    onElements(HEX, (own) => {
      const centre = placeOf(own.controlValues[0]);
      return {
        geometry: {
          spatialElements: [
            polygon(
              own.geometry.spatialElements[0].coordinates[0].map((corner) =>
                corner.map((value, axis) => centre[axis] + ((value - centre[axis]) * Math.sqrt(3)) / 2),
              ),
            ),
          ],
        },
      };
    }),
  ),
  hexagonal.fault('lost area is nearest neighbour', 'lost-area', withMethod(HEX, 'lost-area', undefined)),
];
