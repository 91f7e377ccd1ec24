import { boundsAround } from '../../../conformance/model/grid.js';
import { boxRing, hullOf } from '../../../conformance/model/plane.js';
import { referenceFactory } from '../../../impl/index.js';
import { faultsOf } from '../fault.js';
import { byInverseDistance, evaluating, filled, firstOf, misreading, numbersIn, polygon } from '../patch.js';

const { fault } = faultsOf('thiessen');
const TIN = 'createTinCoverage';
const THIESSEN = 'createThiessenPolygonCoverage';

export const thiessenFaults = [
  fault(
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
  fault(
    'the common point rule is ignored',
    'common-point-rule',
    misreading(THIESSEN, () => ({ commonPointRule: 'low' })),
  ),
  fault(
    '"all" gives one record',
    'common-point-rule',
    misreading(THIESSEN, ({ commonPointRule }) => ({
      commonPointRule: commonPointRule === 'all' ? 'average' : commonPointRule,
    })),
  ),
  fault(
    'the clip area is taken for its bounds',
    'clip-area',
    misreading(THIESSEN, ({ clipArea }) => {
      if (!clipArea) return {};
      const [x0, y0, x1, y1] = boundsAround(clipArea.coordinates[0]);
      return { clipArea: polygon(boxRing(x0, y0, x1 - x0, y1 - y0)) };
    }),
  ),
  fault('evaluate ignores the clip area', 'clip-area', filled(THIESSEN)),
  fault(
    'a concave clip area is taken for its hull',
    'concave-clip',
    misreading(THIESSEN, ({ clipArea }) => ({ clipArea: clipArea && polygon(hullOf(clipArea.coordinates[0])) })),
  ),
  fault(
    'points in a line have no polygons',
    'points-in-line',
    evaluating(THIESSEN, (position, coverage, { points }) =>
      hullOf(points.map((point) => point.position)).length < 4 ? undefined : numbersIn(coverage, position),
    ),
  ),
  fault(
    'lost area is inverse distance',
    'lost-area lost-area-plane',
    evaluating(THIESSEN, (position, coverage, { interpolation }) =>
      interpolation === 'lost-area' ? byInverseDistance([...coverage.list()], position) : numbersIn(coverage, position),
    ),
  ),
  fault(
    'lost area is barycentric',
    'lost-area',
    evaluating(THIESSEN, (position, coverage, { crs, points, interpolation }) =>
      numbersIn(interpolation === 'lost-area' ? referenceFactory[TIN]({ crs, points }) : coverage, position),
    ),
  ),
  fault(
    'the holes of a clip area are filled',
    'clip-parts-and-holes',
    misreading(THIESSEN, ({ clipArea }) => clipArea?.type === 'Polygon' && { clipArea: firstOf(clipArea, 1) }),
  ),
  fault(
    'a position between two polygons is in neither',
    'ties',
    evaluating(THIESSEN, (position, coverage) =>
      coverage.locate(position).length > 1 ? undefined : numbersIn(coverage, position),
    ),
  ),
];
