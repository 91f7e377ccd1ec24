import { boundsAround, distanceBetween } from '../../../conformance/model/grid.js';
import { boxRing, inRing } from '../../../conformance/model/plane.js';
import { faultsOf } from '../fault.js';
import {
  cached,
  dropsSystem,
  firstOf,
  inSinglePrecision,
  inSixteenBits,
  misreading,
  orElse,
  patch,
  patching,
  placeOf,
} from '../patch.js';

const { fault, convention } = faultsOf('discrete');

const KINDS = ['Point', 'Curve', 'Surface', 'Solid'];
const ALL = KINDS.map((kind) => `createDiscrete${kind}Coverage`);
const [POINTS, CURVES, SURFACES, SOLIDS] = ALL;
const every = (name, kinds = KINDS) => kinds.map((kind) => `${kind.toLowerCase()}-${name}`).join(' ');

function verticesOf({ geometry }) {
  const flatten = (list) => (typeof list[0] === 'number' ? [list] : list.flatMap(flatten));
  return flatten(geometry.spatialElements[0].coordinates);
}
const withElements = (change, methods = ALL) =>
  misreading(methods, ({ points, elements }) => (points ? { points: change(points) } : { elements: change(elements) }));
const withShapes = (method, change) =>
  withElements(
    (all) =>
      all.map((element) => ({
        ...element,
        geometry: element.geometry.type ? change(element.geometry) : element.geometry,
      })),
    method,
  );
const withValues = (change) =>
  withElements((all) =>
    all.map((element) => ({
      ...element,
      value: Object.fromEntries(Object.entries(element.value).map(([name, value]) => [name, change(value)])),
    })),
  );
/** Coverages that locate by `locate(position, coverage)`, and evaluate to match. */
const locating = (methods, locate) =>
  patching(methods, (coverage) => ({
    locate: (position) => locate(position, coverage),
    evaluate: (position) =>
      coverage.commonPointRule === 'all'
        ? locate(position, coverage).map(({ value }) => value)
        : coverage.evaluate(position),
  }));
const finding = (methods, gap) =>
  patching(methods, (coverage) => ({
    find: (position, limit = 1) =>
      [...coverage.list()].sort((a, b) => gap(a, position) - gap(b, position)).slice(0, limit),
  }));
/** Coverages that merge the records at a position by `merge(records)` under one rule. */
const merging = (rule, merge) =>
  patching(ALL, (coverage) => ({
    evaluate(position, fields) {
      const records = coverage.locate(position).map(({ value }) => value);
      return coverage.commonPointRule === rule && records.length > 1
        ? [merge(records)]
        : coverage.evaluate(position, fields);
    },
  }));
const byField = (merge) => (records) =>
  Object.fromEntries(Object.keys(records[0]).map((name) => [name, merge(records.map((record) => record[name]))]));
const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const inTime = (test) =>
  patching(ALL, (coverage) => ({
    select: (area, period) =>
      [...coverage.select(area)].filter(({ geometry }) => !period || test(geometry.temporalElements[0], period)),
  }));

export const discreteFaults = [
  fault(
    'the last element is dropped',
    every('list'),
    withElements((all) => (all.length > 1 ? all.slice(0, -1) : all)),
  ),
  fault(
    'points at one position replace each other',
    'point-list',
    withElements((all) => [...new Map(all.map((point) => [String(point.position), point])).values()], POINTS),
  ),
  fault(
    'coordinates are kept in single precision',
    'point-list',
    withElements((all) => all.map((point) => ({ ...point, position: point.position.map(Math.fround) })), POINTS),
  ),
  fault(
    'points under EPSG:4326 are taken for longitude first',
    'latitude-first',
    misreading(POINTS, ({ crs, points }) => ({
      points:
        crs === 'EPSG:4326' ? points.map((point) => ({ ...point, position: point.position.toReversed() })) : points,
    })),
  ),
  fault(
    'holes are filled',
    'surface-locate',
    withShapes(SURFACES, (shape) =>
      shape.type === 'Polygon' ? { ...shape, coordinates: shape.coordinates.slice(0, 1) } : shape,
    ),
  ),
  fault(
    'only the first part of a surface is kept',
    'surface-list',
    withShapes(SURFACES, (shape) =>
      shape.type === 'MultiPolygon' ? { type: 'Polygon', coordinates: shape.coordinates[0] } : shape,
    ),
  ),
  fault(
    'the parts of a curve are joined',
    'curve-locate',
    withShapes(CURVES, (shape) =>
      shape.type === 'MultiLineString' ? { type: 'LineString', coordinates: shape.coordinates.flat() } : shape,
    ),
  ),
  fault(
    'locate stops at the first object',
    `${every('locate')} ${every('evaluate')}`,
    locating(ALL, (position, coverage) => coverage.locate(position).slice(0, 1)),
  ),
  fault(
    'locate goes by bounds',
    every('locate', KINDS.slice(1)),
    locating(ALL, (position, coverage) =>
      [...coverage.list()].filter((pair) => {
        const bounds = boundsAround(verticesOf(pair));
        return position.every((value, axis) => value >= bounds[axis] && value <= bounds[axis + position.length]);
      }),
    ),
  ),
  fault(
    'the boundary of a surface is outside it',
    'boundaries',
    locating(SURFACES, (position, coverage) =>
      coverage
        .locate(position)
        .filter((pair) => !verticesOf(pair).some((vertex) => distanceBetween(vertex, position) === 0)),
    ),
  ),
  fault(
    'a curve is met only at its vertices',
    'curve-locate',
    locating(CURVES, (position, coverage) =>
      coverage
        .locate(position)
        .filter((pair) => verticesOf(pair).some((vertex) => distanceBetween(vertex, position) === 0)),
    ),
  ),
  fault(
    'a solid reaches up and down without end',
    'solid-locate',
    locating(SOLIDS, ([x, y], coverage) =>
      [...coverage.list()].filter((pair) =>
        coverage.locate([x, y, verticesOf(pair)[0][2]]).some(({ value }) => value.id === pair.value.id),
      ),
    ),
  ),
  fault(
    'whatever is within a thousandth of a unit is at the position',
    'point-locate curve-locate surface-locate',
    locating(ALL, (position, coverage) => coverage.find(position, 99).filter(({ distance }) => distance < 1e-3)),
  ),
  fault(
    'the index holds sixteen objects',
    'many-objects',
    locating(ALL, (position, coverage) => coverage.locate(position).filter(({ value }) => value.id < 16)),
  ),
  fault(
    'locate remembers its last answer by x',
    'any-sequence',
    patching(ALL, (coverage) => ({
      locate: cached(
        (position) => coverage.locate(position),
        ([x]) => x,
      ),
    })),
  ),
  fault(
    'find measures to the first vertex',
    every('find', KINDS.slice(1)),
    finding(ALL, (pair, position) => distanceBetween(verticesOf(pair)[0], position)),
  ),
  fault(
    'find measures to the nearest vertex',
    'curve-find surface-find',
    finding(ALL, (pair, position) => Math.min(...verticesOf(pair).map((vertex) => distanceBetween(vertex, position)))),
  ),
  fault(
    'find sorts distances as texts',
    'point-find',
    patching(POINTS, (coverage) => ({
      find: (position, limit = 1) =>
        coverage
          .find(position, 99)
          .sort((a, b) => (`${a.distance}` < `${b.distance}` ? -1 : 1))
          .slice(0, limit),
    })),
  ),
  fault(
    'find skips what is at the position',
    'point-find',
    patching(POINTS, (coverage) => ({
      find: (position, limit = 1) =>
        coverage
          .find(position, 99)
          .filter(({ distance }) => distance > 0)
          .slice(0, limit),
    })),
  ),
  fault(
    'find gives everything by default',
    'point-find',
    patching(ALL, (coverage) => ({ find: (position, limit = 99) => coverage.find(position, limit) })),
  ),
  fault(
    'select takes whatever has a vertex in the outer ring',
    every('select'),
    patching(ALL, (coverage) => ({
      select: (area, period) =>
        area
          ? [...coverage.list()].filter((pair) =>
              verticesOf(pair).some((vertex) => inRing(area.coordinates[0], vertex)),
            )
          : coverage.select(area, period),
    })),
  ),
  fault(
    'select looks at vertices alone',
    'surface-select',
    patching(ALL, (coverage) => ({
      select: (area, period) =>
        area
          ? [...coverage.list()].filter((pair) =>
              verticesOf(pair).every((vertex) =>
                area.coordinates.every((ring, i) => inRing(ring, vertex) === (i === 0)),
              ),
            )
          : coverage.select(area, period),
    })),
  ),
  convention(
    'select leaves out what touches the boundary',
    'select-closed',
    patching(ALL, (coverage) => ({
      select(area, period) {
        if (area?.type !== 'Polygon' || area.coordinates.length !== 1) return coverage.select(area, period);
        const [x0, y0, x1, y1] = boundsAround(area.coordinates[0]);
        return coverage.select(
          { type: 'Polygon', coordinates: [boxRing(x0 + 1e-4, y0 + 1e-4, x1 - x0 - 2e-4, y1 - y0 - 2e-4)] },
          period,
        );
      },
    })),
  ),
  fault(
    'select takes periods that only overlap',
    'select-period',
    inTime((own, { begin, end }) => own.begin <= end && own.end >= begin),
  ),
  convention(
    'the end of a period is excluded',
    'select-closed',
    inTime((own, { begin, end }) => own.begin >= begin && own.end < end),
  ),
  fault(
    'a geometry makes select ignore the period',
    'select-period',
    patching(ALL, (coverage) => ({ select: (area, period) => coverage.select(area, area ? null : period) })),
  ),
  fault(
    'the average is taken two at a time',
    'common-point-rule',
    merging(
      'average',
      byField((values) => values.reduce((a, b) => (a + b) / 2)),
    ),
  ),
  fault(
    'the average counts equal values once',
    'common-point-rule',
    merging(
      'average',
      byField((values) => mean([...new Set(values)])),
    ),
  ),
  fault(
    '"high" starts from 0',
    'common-point-rule',
    merging(
      'high',
      byField((values) => Math.max(0, ...values)),
    ),
  ),
  fault(
    '"low" sorts numbers as texts',
    'common-point-rule',
    merging(
      'low',
      byField((values) => values.sort()[0]),
    ),
  ),
  fault(
    '"high" is the last one given',
    'common-point-rule',
    merging('high', (records) => records.at(-1)),
  ),
  convention('a missing value counts as 0 in an average', 'common-point-details', merging('average', byField(mean))),
  fault(
    'evaluate ignores its fields',
    'evaluate-forms',
    patching(ALL, (coverage) => ({ evaluate: (position) => coverage.evaluate(position) })),
  ),
  fault(
    'evaluateAsDouble gives zeros between the objects',
    'evaluate-forms',
    patching(ALL, (coverage) => ({
      evaluateAsDouble: (position) => coverage.evaluateAsDouble(position).map((value) => value || 0),
    })),
  ),
  convention(
    'outside gives no records',
    'off-objects',
    patching(ALL, (coverage) => ({ evaluate: (...args) => orElse(() => coverage.evaluate(...args), []) })),
  ),
  fault(
    'the envelope starts from the origin',
    'envelope',
    patching(ALL, ({ envelope }) => ({
      envelope: { ...envelope, lower: envelope.lower.map((value) => Math.min(0, value)) },
    })),
  ),
  fault(
    'evaluateInverse ignores the sign',
    'evaluate-inverse',
    patching(ALL, (coverage) => ({
      evaluateInverse: ({ v }) => [...new Set([v, -v])].flatMap((value) => [...coverage.evaluateInverse({ v: value })]),
    })),
  ),
  fault(
    'evaluateInverse compares dates by identity',
    'field-types',
    patching(ALL, (coverage) => ({
      evaluateInverse: (wanted) =>
        Object.values(wanted).some((value) => value instanceof Date) ? [] : coverage.evaluateInverse(wanted),
    })),
  ),
  fault(
    'an empty text is missing',
    'field-types',
    withValues((value) => (value === '' ? null : value)),
  ),
  fault(
    'dates become texts',
    'field-types',
    withValues((value) => value?.toISOString?.() ?? value),
  ),
  fault(
    'surfaces name themselves as their TIN',
    'no-false-source',
    patching(SURFACES, (coverage) => ({ triangleSource: coverage })),
  ),
  fault('values are kept in single precision', 'precise-values', withValues(inSinglePrecision)),
  fault("a position's system is ignored", 'system-not-ignored', dropsSystem(POINTS)),
  fault('points are numbered in sixteen bits', 'sixteen-bits', inSixteenBits('createDiscretePointCoverage')),
  convention(
    'find shortens longitude away from the equator',
    'find-in-degrees',
    patching('createDiscretePointCoverage', (own, { crs }) => ({
      find(position, limit = 1) {
        if (crs !== 'OGC:CRS84' || !Array.isArray(position)) return own.find(position, limit);
        const gap = (pair) =>
          Math.hypot(
            (placeOf(pair)[0] - position[0]) * Math.cos((position[1] * Math.PI) / 180) ** 4,
            placeOf(pair)[1] - position[1],
          );
        return [...own.list()].sort((a, b) => gap(a) - gap(b)).slice(0, limit);
      },
    })),
  ),
  convention(
    'a shape is in the axis order of its system',
    'shapes-longitude-first',
    misreading('createDiscreteSurfaceCoverage', ({ crs, elements }) => ({
      elements: elements.map((element) =>
        element.geometry.type ? { ...element, geometry: { ...element.geometry, crs } } : element,
      ),
    })),
  ),
  convention(
    'no pair is marked as tied',
    'ties-are-marked',
    patching('createDiscretePointCoverage', (own) => ({
      find: (...args) => own.find(...args).map((pair) => patch(pair, { tied: false })),
    })),
  ),
  convention(
    'an object without a period holds only in 1970',
    'some-without-periods',
    misreading('createDiscretePointCoverage', ({ points }) =>
      points.some(({ period }) => period)
        ? {
            points: points.map((point) => ({
              ...point,
              period: point.period ?? { begin: new Date(-2), end: new Date(-1) },
            })),
          }
        : {},
    ),
  ),
  convention(
    'a solid keeps only as many faces as a box has',
    'cavities',
    misreading('createDiscreteSolidCoverage', ({ elements }) => ({
      elements: elements.map((element) => ({
        ...element,
        geometry:
          element.geometry.coordinates.length === 12 && elements.length === 1
            ? firstOf(element.geometry, 6)
            : element.geometry,
      })),
    })),
  ),
  fault(
    'an object that holds the position is one unit away',
    'surface-find find-from-within',
    patching('createDiscreteSurfaceCoverage', (own) => ({
      find: (...args) => own.find(...args).map((pair) => patch(pair, { distance: pair.distance || 1 })),
    })),
  ),
  convention(
    'a field that the first record lacks is dropped',
    'fields-of-some',
    misreading('createDiscretePointCoverage', ({ points }) => ({
      points: points.map((point) => ({
        ...point,
        value: Object.fromEntries(Object.entries(point.value).filter(([name]) => Object.hasOwn(points[0].value, name))),
      })),
    })),
  ),
  convention(
    'only numbers count as sample dimensions',
    'numbers-of-any-field',
    patching('createDiscretePointCoverage', (own) => ({
      numSampleDimensions: own.rangeType.fields.filter(({ type }) => type === 'number').length,
    })),
  ),
];
