import {
  boundsAround,
  cellsIn,
  distanceBetween,
  gridCoordinatesOf,
  positionOf,
  storedAt,
} from '../../../conformance/model/grid.js';
import { boxRing, hullOf } from '../../../conformance/model/plane.js';
import { referenceFactory } from '../../../impl/index.js';
import { faultsOf } from '../fault.js';
import { cached, firstOf, misreading, onGrid, patch, patching } from '../patch.js';

const { fault, convention } = faultsOf('coverage');
const POINTS = 'createDiscreteGridPointCoverage';

const onGrids = (changes) => patching(['createGridCoverage', POINTS], changes);
const cellOf = (pair) => pair.geometry.gridCoordinates;
const enveloping = (corners) =>
  onGrid((coverage, grid) => {
    const bounds = corners(grid);
    const envelope = {
      ...coverage.envelope,
      lower: bounds.slice(0, bounds.length / 2),
      upper: bounds.slice(bounds.length / 2),
    };
    return { envelope, domainExtents: [{ envelope }] };
  });
const outerEnds = (grid) => [
  positionOf(grid, grid.extent.low, [-0.5, -0.5, -0.5]),
  positionOf(grid, grid.extent.high, [0.5, 0.5, 0.5]),
];
const selecting = (change) =>
  onGrids((coverage) => ({
    select: (area, period) => coverage.select(area?.coordinates ? change(area) : area, period),
  }));
const rings = (area, change) => (area.type === 'Polygon' ? { ...area, coordinates: change(area.coordinates) } : area);
const finding = (gap) =>
  onGrids((coverage, grid) => ({
    find: (position, limit = 1) =>
      [...coverage.list()]
        .sort((a, b) => gap(cellOf(a), position, grid) - gap(cellOf(b), position, grid))
        .slice(0, limit),
  }));
const matching = (matches) =>
  onGrids((coverage) => ({
    evaluateInverse: (wanted) =>
      [...coverage.list()]
        .filter(({ value }) => matches(Object.entries(wanted).map(([name, given]) => [value[name], given])))
        .map(({ geometry }) => geometry),
  }));
const GRID = 'createGridCoverage';

export const coverageFaults = [
  fault(
    'OGC:CRS84 is reported as EPSG:4326',
    'crs',
    onGrid(({ crs }) => ({ crs: { ...crs, id: crs.id?.replace('OGC:CRS84', 'EPSG:4326') } })),
  ),
  fault(
    'the envelope runs from centre to centre',
    'envelope',
    enveloping((grid) => boundsAround(cellsIn(grid.extent).map((cell) => positionOf(grid, cell)))),
  ),
  fault(
    'the envelope comes from two corners',
    'envelope domain-extents',
    enveloping((grid) => boundsAround(outerEnds(grid))),
  ),
  fault(
    'the ends of the envelope are not put in order',
    'envelope domain-extents',
    enveloping((grid) => outerEnds(grid).flat()),
  ),
  fault(
    'the envelope says that it is in WGS 84',
    'crs',
    onGrid(({ envelope }) => ({ envelope: { ...envelope, crs: 'OGC:CRS84' } })),
  ),
  fault(
    'the domain stops short of the last row',
    'domain-elements',
    onGrid((coverage, { extent }) => ({
      domainElements: [...coverage.domainElements].filter((point) => point.gridCoordinates[1] < extent.high[1]),
    })),
  ),
  fault(
    'a domain object lies at the corner of its cell',
    'domain-positions',
    onGrid((coverage, grid) => ({
      domainElements: [...coverage.domainElements].map((point) =>
        patch(point, {
          spatialElements: [{ type: 'Point', coordinates: positionOf(grid, point.gridCoordinates, [-0.5, -0.5]) }],
        }),
      ),
    })),
  ),
  fault(
    'the range skips its first record',
    'range-elements',
    onGrid((coverage) => ({ rangeElements: [...coverage.rangeElements].slice(1) })),
  ),
  convention(
    'the range is in another order than the domain',
    'same-order',
    onGrid((coverage) => ({ rangeElements: [...coverage.rangeElements].reverse() })),
  ),
  fault(
    'a field has the name of its storage type',
    'range-type',
    onGrid(({ rangeType }, { dataType }) => ({
      rangeType: { fields: rangeType.fields.map((field) => ({ ...field, type: dataType })) },
    })),
  ),
  fault(
    'the common point rule is not kept',
    'common-point-rule',
    misreading('createGridCoverage', () => ({ commonPointRule: undefined })),
  ),
  fault(
    'axes are counted for sample dimensions',
    'num-sample-dimensions',
    onGrid((_, { extent }) => ({ numSampleDimensions: extent.low.length })),
  ),
  fault(
    'a coverage is its own source',
    'sources',
    onGrid((coverage) => ({ sources: [coverage] })),
  ),
  fault(
    'the third axis has no name',
    'dimension-names',
    onGrid(() => ({ dimensionNames: ['x', 'y'] })),
  ),
  fault(
    'metadata is looked up on a plain object',
    'metadata',
    onGrid((_, { metadata = {} }) => ({ getMetadataValue: (name) => metadata[name] })),
  ),
  fault(
    'list leaves out cells that hold 0',
    'list discrete-grid-point/list',
    onGrids((coverage) => ({ list: () => [...coverage.list()].filter(({ value }) => value.a !== 0) })),
  ),
  fault(
    'list gives the first plane alone',
    'list',
    onGrid((coverage, { extent }) => ({
      list: () => [...coverage.list()].filter((pair) => cellOf(pair)[2] === extent.low[2]),
    })),
  ),
  fault(
    'list reuses one pair',
    'list',
    onGrid((coverage) => ({
      list() {
        const pair = {};
        return [...coverage.list()].map((next) => Object.assign(pair, next));
      },
    })),
  ),
  fault(
    'the size of a selection is that of the whole',
    'select',
    onGrid((coverage) => ({ select: (...args) => patch(coverage.select(...args), { size: coverage.list().size }) })),
  ),
  convention(
    'list can be iterated once',
    'list-again',
    onGrid((coverage) => ({
      list: () => Object.assign([...coverage.list()].values(), { size: coverage.list().size }),
    })),
  ),
  fault(
    'pairs hold stored samples, and evaluate real values',
    'pairs-agree pairs-have-meaning',
    onGrid((coverage, grid) => ({
      list: () =>
        [...coverage.list()].map((pair) => ({
          ...pair,
          value: Object.fromEntries(grid.bands.map(({ name }, band) => [name, storedAt(grid, cellOf(pair))[band]])),
        })),
    })),
  ),
  fault(
    "select goes by the polygon's bounds",
    'select discrete-grid-point/select',
    selecting((area) =>
      rings(area, ([outer]) => {
        const [x0, y0, x1, y1] = boundsAround(outer);
        return [boxRing(x0, y0, x1 - x0, y1 - y0)];
      }),
    ),
  ),
  fault(
    'select ignores holes',
    'select-hole',
    selecting((area) => rings(area, ([outer]) => [outer])),
  ),
  fault(
    'select takes every polygon for convex',
    'select-shapes',
    selecting((area) => rings(area, ([outer, ...holes]) => [hullOf(outer), ...holes])),
  ),
  fault(
    'select looks at the first polygon of several',
    'select-shapes',
    selecting((area) => (area.type === 'MultiPolygon' ? { type: 'Polygon', coordinates: area.coordinates[0] } : area)),
  ),
  fault(
    'a window beside the grid is clamped onto it',
    'select-nothing',
    onGrid((coverage) => ({
      select: (area) =>
        coverage.select(area).size > 0 ? coverage.select(area) : coverage.find(area.coordinates[0][0]),
    })),
  ),
  fault(
    'select without a geometry gives nothing',
    'select-all',
    onGrid((coverage) => ({ select: (area) => (area ? coverage.select(area) : []) })),
  ),
  convention(
    'a period leaves out objects that have none',
    'select-timeless',
    onGrid((coverage) => ({ select: (area, period) => (period ? [] : coverage.select(area)) })),
  ),
  fault(
    'select keeps its first answer',
    'asked-twice',
    onGrid((coverage) => ({ select: cached((area) => coverage.select(area)) })),
  ),
  convention(
    'select leaves out centres on the boundary',
    'select-by-centre',
    selecting((area) =>
      rings(area, ([outer, ...holes]) => [
        outer.map((point) =>
          point.map((value, axis) => value + ((outer[0][axis] + outer[1][axis] + outer[2][axis]) / 3 - value) / 1024),
        ),
        ...holes,
      ]),
    ),
  ),
  fault(
    'find measures in cells',
    'find-limit discrete-grid-point/find',
    finding((cell, position, grid) => distanceBetween(cell, gridCoordinatesOf(grid, position))),
  ),
  fault(
    'find measures along the axes',
    'find-limit',
    finding((cell, position, grid) =>
      positionOf(grid, cell).reduce((sum, value, axis) => sum + Math.abs(value - position[axis]), 0),
    ),
  ),
  fault(
    'find measures to corners',
    'find',
    finding((cell, position, grid) => distanceBetween(positionOf(grid, cell, [-0.5, -0.5]), position)),
  ),
  fault(
    'find gives nothing from outside',
    'find',
    onGrid((coverage) => ({
      find: (position, limit) => (coverage.locate(position).length > 0 ? coverage.find(position, limit) : []),
    })),
  ),
  fault(
    'find gives the farthest first',
    'find-limit',
    onGrid((coverage) => ({ find: (...args) => coverage.find(...args).reverse() })),
  ),
  fault(
    'find looks at nine cells at most',
    'find-limit',
    onGrid((coverage) => ({ find: (position, limit = 1) => coverage.find(position, Math.min(9, limit)) })),
  ),
  fault(
    'find goes past its limit for a tie',
    'find-limit',
    onGrid((coverage) => ({
      find: (position, limit = 1) =>
        coverage.find(position, limit + Number(coverage.find(position, limit).some(({ tied }) => tied))),
    })),
  ),
  fault(
    'find reports squared distances',
    'find',
    onGrid((coverage) => ({
      find: (...args) => coverage.find(...args).map((pair) => ({ ...pair, distance: pair.distance ** 2 })),
    })),
  ),
  fault(
    'find keeps its answer for a position, whatever the limit',
    'asked-twice',
    onGrid((coverage) => ({ find: cached((...args) => coverage.find(...args), String) })),
  ),
  fault(
    'evaluate ignores its fields',
    'evaluate-fields',
    onGrid((coverage) => ({ evaluate: (position) => coverage.evaluate(position) })),
  ),
  fault(
    'evaluate gives the first of its fields alone',
    'evaluate-fields',
    onGrid((coverage) => ({ evaluate: (position, fields) => coverage.evaluate(position, fields?.slice(0, 1)) })),
  ),
  convention(
    'an unknown field matches nothing',
    'unknown-field',
    matching((pairs) => pairs.every(([a, b]) => a === b)),
  ),
  fault(
    'evaluateInverse takes any one field for a match',
    'evaluate-inverse',
    matching((pairs) => pairs.some(([a, b]) => a === b)),
  ),
  fault(
    'evaluateInverse takes 0 for any value',
    'evaluate-inverse',
    matching((pairs) => pairs.every(([a, b]) => !b || a === b)),
  ),
  fault(
    'evaluateInverse compares whole numbers',
    'evaluate-inverse-exact',
    matching((pairs) => pairs.every(([a, b]) => Math.round(a) === Math.round(b))),
  ),
  fault(
    'evaluateInverse stops at the first match',
    'evaluate-inverse discrete-grid-point/evaluate-inverse',
    onGrids((coverage) => ({ evaluateInverse: (wanted) => [...coverage.evaluateInverse(wanted)].slice(0, 1) })),
  ),
  convention(
    'a rendering is opaque everywhere',
    'rendering',
    onGrid((coverage) => ({
      getRenderableImage() {
        const image = coverage.getRenderableImage();
        const { width, height, data } = image.createDefaultRendering();
        return {
          ...image,
          createDefaultRendering: () => ({ width, height, data: data.map((value, i) => (i % 4 === 3 ? 255 : value)) }),
        };
      },
    })),
  ),
  convention('too few samples are padded with 0', 'grid-geometry/impossible-grids', {
    createGridCoverage: (grid) =>
      referenceFactory.createGridCoverage({
        ...grid,
        bands: grid.bands.map((band) => ({ ...band, values: cellsIn(grid.extent).map((_, i) => band.values[i] ?? 0) })),
      }),
  }),
  convention(
    'fields have no units',
    'field-units',
    onGrid(({ rangeType }) => ({ rangeType: { fields: rangeType.fields.map(({ name, type }) => ({ name, type })) } })),
  ),
  convention(
    'evaluateInverse compares doubles as they are',
    'evaluate-inverse-decimals',
    matching((pairs) => pairs.every(([a, b]) => a === b)),
  ),
  convention(
    'evaluateInverse tells 0 from −0',
    'evaluate-inverse-zero',
    onGrids((coverage) => ({
      evaluateInverse: (wanted) => [...coverage.evaluateInverse(wanted)].filter(() => !Object.is(wanted.a, -0)),
    })),
  ),
  fault(
    "find ignores a position's system",
    'system-not-ignored',
    onGrid((own) => ({ find: (position, limit) => own.find(position.coordinates ?? position, limit) })),
  ),
  fault(
    "select ignores a polygon's system",
    'system-not-ignored',
    onGrid((own) => ({ select: (area, period) => own.select(area?.crs ? { ...area, crs: undefined } : area, period) })),
  ),
  convention(
    'an envelope selects everything',
    'select-forms',
    onGrid((own) => ({ select: (area, period) => own.select(area?.lower ? null : area, period) })),
  ),
  fault(
    'select knows one hole',
    'select-holes',
    onGrid((own) => ({
      select: (area, period) => own.select(area?.type === 'Polygon' ? firstOf(area, 2) : area, period),
    })),
  ),
  fault(
    'find stops at a hundred',
    'no-cap',
    onGrid((own) => ({ find: (position, limit = 1) => own.find(position, Math.min(100, limit)) })),
  ),
  fault(
    'an envelope is cut at 180°',
    'envelope-of-the-world',
    onGrid(({ envelope }, { crs }) =>
      crs === 'OGC:CRS84'
        ? { envelope: { ...envelope, upper: envelope.upper.with(0, Math.min(180, envelope.upper[0])) } }
        : {},
    ),
  ),
  fault(
    'a slight rotation is dropped',
    'grid-geometry/rotated',
    misreading(GRID, ({ gridToCRS }) => ({
      gridToCRS: gridToCRS.map((row, i) =>
        row.map((step, j) => (i + j === 1 && Math.abs(step) < Math.abs(row[i]) / 100 ? 0 : step)),
      ),
    })),
  ),
];
