import { boundsAround } from '../../../conformance/model/grid.js';
import { faultsOf } from '../fault.js';
import {
  dropsSystem,
  evaluating,
  evaluation,
  inSinglePrecision,
  inSixteenBits,
  misreading,
  numbersIn,
  onElements,
  patching,
  withPoints,
  withValues,
} from '../patch.js';

const { fault, convention } = faultsOf('continuous');
const TIN = 'createTinCoverage';
const THIESSEN = 'createThiessenPolygonCoverage';
const QUAD = 'createContinuousQuadrilateralGridCoverage';
const HEX = 'createHexagonalGridCoverage';
const SHEETS = [TIN, THIESSEN, QUAD];

export const continuousFaults = [
  fault(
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
  fault(
    'locate always gives the first element',
    'locate tin/locate thiessen/locate quadrilateral-grid/locate hexagonal/locate',
    patching([...SHEETS, HEX], (coverage) => ({ locate: () => [...coverage.elements].slice(0, 1) })),
  ),
  fault(
    'an element interpolates to the mean of its controls',
    'interpolate',
    onElements(SHEETS, ({ controlValues }) => ({
      interpolate: () => ({ z: controlValues.reduce((sum, { value }) => sum + value.z / controlValues.length, 0) }),
    })),
  ),
  fault(
    'the last element is not listed',
    'elements tin/delaunay thiessen/polygons quadrilateral-grid/elements hexagonal/hexagons',
    patching([...SHEETS, HEX], (coverage) => ({ elements: [...coverage.elements].slice(0, -1) })),
  ),
  fault(
    'every method is called linear',
    'method quadrilateral-grid/control-values',
    patching(SHEETS, () => ({ interpolationMethod: 'linear' })),
  ),
  fault(
    'a control value is listed once for each element',
    'select',
    patching(SHEETS, (coverage) => ({
      list: () => [...coverage.elements].flatMap(({ controlValues }) => controlValues),
    })),
  ),
  fault(
    'find gives the controls of the element at the position',
    'find',
    patching(SHEETS, (coverage) => ({
      find: (position, limit = 1) => coverage.locate(position)[0].controlValues.slice(0, limit),
    })),
  ),
  fault(
    'contours are drawn at whole levels',
    'contours',
    patching(SHEETS, (coverage) => ({ evaluateInverse: ({ z }) => coverage.evaluateInverse({ z: Math.round(z) }) })),
  ),
  fault(
    'only the first contour is given',
    'contours-complete',
    patching(SHEETS, (coverage) => ({ evaluateInverse: (value) => [...coverage.evaluateInverse(value)].slice(0, 1) })),
  ),
  fault(
    'only the first field is interpolated',
    'fields',
    evaluating([TIN, QUAD], (position, coverage) =>
      numbersIn(coverage, position)?.map((value, i) =>
        i === 0 ? value : Object.values(coverage.find(position)[0].value)[i],
      ),
    ),
  ),
  fault(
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
  fault(
    'the envelope is that of the first element',
    'envelope',
    patching(SHEETS, (coverage) => {
      const bounds = boundsAround([...coverage.elements][0].geometry.spatialElements[0].coordinates[0]);
      return { envelope: { lower: bounds.slice(0, 2), upper: bounds.slice(2) } };
    }),
  ),
  fault('control values are kept in single precision', 'precise-values', withValues(TIN, inSinglePrecision)),
  fault("a position's system is ignored", 'system-not-ignored', dropsSystem(THIESSEN)),
  fault(
    'points are always longitude first',
    'latitude-first',
    withPoints(TIN, ({ position }, crs) => crs === 'EPSG:4326' && { position: position.toReversed() }),
  ),
  fault(
    'only the first 64 points are used',
    'many-points',
    misreading(TIN, ({ points }) => ({ points: points.slice(0, 64) })),
  ),
  convention(
    'a missing control value counts as 0',
    'missing-control',
    withValues(THIESSEN, (field) => field ?? 0),
  ),
  fault(
    'a level of 0 is taken for no level',
    'contours-separate',
    patching('createTinCoverage', (own) => ({
      evaluateInverse: (value) => (Object.values(value)[0] ? own.evaluateInverse(value) : []),
    })),
  ),
  convention(
    'evaluateInverse draws no contours',
    'contours-exist',
    patching('createTinCoverage', () => ({ evaluateInverse: () => [] })),
  ),
  fault('points are numbered in sixteen bits', 'sixteen-bits', inSixteenBits('createTinCoverage')),
  convention(
    'locate gives only the first value object',
    'locate-all',
    patching('createTinCoverage', (own) => ({ locate: (position) => own.locate(position).slice(0, 1) })),
  ),
  convention(
    'a text comes from the first point of all',
    'texts',
    misreading('createTinCoverage', ({ points }) => ({
      points: points.map((point) =>
        'label' in point.value ? { ...point, value: { ...point.value, label: points[0].value.label } } : point,
      ),
    })),
  ),
  convention(
    'each contour is given twice',
    'contours-once',
    patching('createTinCoverage', (own) => ({
      evaluateInverse: (value) => [...own.evaluateInverse(value)].flatMap((line) => [line, line]),
    })),
  ),
  convention(
    'the periods of control points are dropped',
    'select-period',
    misreading('createTinCoverage', ({ points }) => ({ points: points.map(({ period: _, ...point }) => point) })),
  ),
];
