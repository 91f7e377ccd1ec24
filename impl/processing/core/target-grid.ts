import type {
  CoordinateReferenceSystem,
  CRSLike,
  Envelope,
  EnvelopeLike,
  GridGeometryDescription,
} from '../../../api/index.js';
import { describedGeometry } from '../../coverage/raster/described-grid.js';
import { describeEnvelope, freezeEnvelope, readEnvelope } from '../../geometry/envelope.js';
import { wrappingAxis } from '../../geometry/repeat.js';
import { areaOver, transformEnvelope } from '../../geometry/transform-envelope.js';
import { extentEdges, extentSizes } from '../../grid/grid-extent.js';
import { GridGeometry } from '../../grid/grid-geometry.js';
import { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { atEpoch, horizontalAxes, horizontalCRS } from '../../referencing/axes.js';
import type { CoordinateTransform } from '../../referencing/coordinate-transform.js';
import { findTransform } from '../../referencing/find-transform.js';
import { identityMatrix, multiplyMatrices } from '../../referencing/matrix.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { datumPart, readProjParameters } from '../../referencing/proj-string.js';
import { sameCRS } from '../../referencing/same-crs.js';
import { perBand } from './store.js';

/** Which grid a result is on: `grid` alone, or any of the others. What is left out follows from the source. */
export interface TargetGridOptions {
  /** The whole grid. */
  readonly grid?: GridGeometry | GridGeometryDescription;
  /** The system. */
  readonly crs?: CRSLike;
  /** The area, in the result's system unless it names another. */
  readonly envelope?: EnvelopeLike;
  /** The columns and rows. One of them may be 0, to keep cells square. */
  readonly size?: readonly number[];
  /** The width and height of a cell, or one number for both. The area grows to a whole number of cells. */
  readonly resolution?: number | readonly number[];
}

/** Where a square Mercator map ends. The poles themselves are infinitely far off. */
const MERCATOR_LIMIT = 85.0511287798066;

/** A polar stereographic map has the other pole infinitely far off, so of a source that reaches both it shows one hemisphere. */
function nearHemisphere({ envelope }: GridGeometry2D, crs: CoordinateReferenceSystem): Envelope {
  const parameters = readProjParameters(crs.definition ?? '');
  const pole = Number(parameters.get('lat_0'));
  if (parameters.get('proj') !== 'stere' || Math.abs(pole) !== 90 || envelope.crs.kind !== 'geographic')
    return envelope;
  const [, y] = horizontalAxes(envelope.crs);
  const { lower, upper } = envelope;
  if (pole > 0 && lower[y] < -MERCATOR_LIMIT && upper[y] > 0) return { ...envelope, lower: lower.with(y, 0) };
  return pole < 0 && upper[y] > MERCATOR_LIMIT && lower[y] < 0 ? { ...envelope, upper: upper.with(y, 0) } : envelope;
}

export function projectedEnvelope(source: GridGeometry2D, crs: CoordinateReferenceSystem): Envelope {
  const whole = transformEnvelope(nearHemisphere(source, crs), crs);
  const mercator = (system: CoordinateReferenceSystem) =>
    readProjParameters(system.definition ?? '').get('proj') === 'merc';
  if (!mercator(crs) || sameCRS(crs, source.crs)) return whole;
  if (mercator(source.crs) && !wrappingAxis(source.envelope)) return whole;
  const geographic = parseCRS(`+proj=longlat ${datumPart(crs.definition ?? '')}`);
  const { lower, upper } = transformEnvelope(source.envelope, geographic);
  const forward = findTransform(geographic, crs);
  const [x, y] = horizontalAxes(crs);
  const centre = Number(readProjParameters(crs.definition ?? '').get('lon_0') ?? 0);
  const northing = (latitude: number) =>
    forward.transform([centre, Math.max(-MERCATOR_LIMIT, Math.min(MERCATOR_LIMIT, latitude))])[y];
  // Eastings run on past the antimeridian, so that an area across it does not take in the whole world.
  const [origin, degree] = [
    forward.transform([centre, 0])[x],
    forward.transform([centre + 1, 0])[x] - forward.transform([centre, 0])[x],
  ];
  const west = upper[0] - lower[0] >= 360 ? -180 : ((((lower[0] - centre + 180) % 360) + 360) % 360) - 180;
  const corner = (easting: number, north: number) => (x === 0 ? [easting, north] : [north, easting]);
  return freezeEnvelope(
    {
      lower: corner(origin + west * degree, northing(lower[1])),
      upper: corner(origin + (west + upper[0] - lower[0]) * degree, northing(upper[1])),
    },
    crs,
  );
}

/** A size of a cell, from the steps to the next column and to the next row. */
type Measure = (across: readonly number[], down: readonly number[]) => number;

const longerSide: Measure = (across, down) => Math.max(Math.hypot(...across), Math.hypot(...down));

/** The median size, in a transform's target, of 25 cells spread over a grid. NaN if none has a place there. */
function typicalCell(
  { extent: { low, high }, gridToCRS }: GridGeometry2D,
  transform: CoordinateTransform,
  measure = longerSide,
): number {
  const sizes = Array.from({ length: 25 }, (_, i) => {
    const [x, y] = [i % 5, Math.floor(i / 5)].map(
      (step, axis) => low[axis] + ((high[axis] - low[axis]) * (step + 0.5)) / 5,
    );
    const [a, b, c, d, e, f] = transform.transformMany(
      gridToCRS.transformMany(Float64Array.of(x, y, x + 0.5, y, x, y + 0.5)),
    );
    return 2 * measure([c - a, d - b], [e - a, f - b]);
  }).filter((size) => size > 0);
  return sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? Number.NaN;
}

/** The cell of a regular grid for one that is not affine: as large as its typical cell, unless gaps would make far too many. */
function curvedResolution(
  source: GridGeometry2D,
  { crs, lower, upper }: Envelope,
  transform: CoordinateTransform,
): number[] {
  const spans = horizontalAxes(crs).map((axis) => upper[axis] - lower[axis]);
  const sizes = extentSizes(source.extent);
  const typical = transform.matrix
    ? Math.sqrt(source.resolution.reduce((a, b) => a * b))
    : typicalCell(source, transform);
  const square = typical || Math.sqrt((spans[0] * spans[1]) / (sizes[0] * sizes[1]));
  // Towards a pole a cell spans many more degrees of longitude than of latitude, and a square one would lose rows.
  const along = (axis: number) =>
    crs.kind === 'geographic'
      ? Math.min(
          square,
          typicalCell(source, transform, (across, down) => Math.hypot(across[axis], down[axis])) || square,
        )
      : square;
  const cell = transform.matrix && source.isAxisAligned ? source.resolution : horizontalAxes(crs).map(along);
  const excess = (spans[0] * spans[1]) / (cell[0] * cell[1]) / Math.max(2 ** 20, 8 * sizes[0] * sizes[1]);
  return cell.map((size) => size * Math.sqrt(Math.max(1, excess)));
}

/** The grid itself if it is affine, and otherwise a north-up one over the same ground. */
export const regularGrid = (grid: GridGeometry2D): GridGeometry2D => targetGrid(grid, {});

/** As GDAL chooses it: the size of square cell that keeps the number of cells along the source's diagonal. */
export function projectedResolution(source: GridGeometry2D, envelope: Envelope): number[] {
  const { crs, lower, upper } = envelope;
  const transform = findTransform(source.crs, crs);
  if (source.curve) return curvedResolution(source, envelope, transform);
  if (transform.matrix && source.isAxisAligned) {
    const rows = multiplyMatrices(transform.matrix, source.gridToCRS.matrix);
    return horizontalAxes(crs).map((axis) => Math.hypot(rows[axis][0], rows[axis][1]));
  }
  const edges = extentEdges(source.extent);
  const [a, b, c, d] = transform.transformMany(
    source.gridToCRS.transformMany(Float64Array.of(...edges.lower, ...edges.upper)),
  );
  const [between, whole] = [Math.hypot(c - a, d - b), Math.hypot(upper[0] - lower[0], upper[1] - lower[1])];
  const size =
    (between > 0.4 * whole && between <= whole * (1 + 1e-9) ? between : whole) /
    Math.hypot(...extentSizes(source.extent));
  // A source that the projection tears in two has an envelope as wide as the map, which says nothing about its cells.
  const local = typicalCell(source, transform);
  return size > 8 * local ? [local, local] : [size, size];
}

/** A north-up grid from the north-west corner of an envelope. */
export function northUpGrid(
  { crs, lower, upper }: Envelope,
  sizes: readonly number[],
  cell: readonly number[],
): GridGeometry2D {
  const [x, y] = horizontalAxes(crs);
  const matrix = identityMatrix(2);
  matrix[x] = crs.axes[x].direction === 'west' ? [-cell[0], 0, upper[x]] : [cell[0], 0, lower[x]];
  matrix[y] = crs.axes[y].name === 'southing' ? [0, cell[1], lower[y]] : [0, -cell[1], upper[y]];
  return new GridGeometry2D({
    crs,
    extent: { low: [0, 0], high: sizes.map((size) => size - 1) },
    gridToCRS: matrix,
    anchor: 'corner',
  });
}

export function targetGrid(
  source: GridGeometry2D,
  { grid, crs: system, envelope: area, size, resolution }: TargetGridOptions,
): GridGeometry2D {
  if (grid) {
    if (system || area || size || resolution)
      throw new RangeError('Give either a whole grid, or any of crs, envelope, size and resolution.');
    return new GridGeometry2D(grid instanceof GridGeometry ? grid : describedGeometry(grid)).reduce();
  }
  if (size && resolution !== undefined) throw new RangeError('Give a size or a resolution, not both.');
  if (size && !(size.length === 2 && size.every((n) => Number.isInteger(n) && n >= 0) && size.some(Boolean)))
    throw new RangeError(`A size is two whole numbers of cells, unlike ${size.join('×')}.`);
  const wanted = resolution === undefined ? undefined : perBand(resolution, 2, 'resolution');
  if (wanted && !wanted.every((value) => value > 0 && value < Infinity))
    throw new RangeError(`A resolution must be above 0, unlike ${resolution}.`);
  const asked = horizontalCRS(parseCRS(system ?? source.crs));
  // Another projection of the same datum leaves coordinates at their epoch.
  const sameDatum = asked.datum ? asked.datum === source.crs.datum : sameCRS(asked, source.crs);
  const crs = sameDatum && asked.epoch === undefined ? atEpoch(asked, source.crs.epoch) : asked;
  if (crs.axes.length !== 2)
    throw new RangeError(`A grid needs a flat system, and ${crs.id ?? crs.name} is ${crs.kind}.`);
  if (
    source.isAffine &&
    !area &&
    !wanted &&
    sameCRS(crs, source.crs) &&
    crs.epoch === source.crs.epoch &&
    (!size || size.every(Boolean))
  )
    return size ? source.resize(size) : source;

  const own = () => projectedEnvelope(source, crs);
  const given = (box: EnvelopeLike) =>
    sameCRS(crs, source.crs)
      ? areaOver(box, { ...source.envelope, crs })
      : transformEnvelope(readEnvelope(box, crs), crs);
  const envelope = { ...(area ? given(area) : own()), crs };
  const spans = horizontalAxes(crs).map((axis) => envelope.upper[axis] - envelope.lower[axis]);
  if (!spans.every((span) => span > 0 && span < Infinity))
    throw new RangeError(`The area, ${describeEnvelope(envelope)}, leaves no room for cells.`);
  if (wanted)
    return northUpGrid(
      envelope,
      spans.map((span, i) => Math.max(1, Math.ceil(span / wanted[i] - 1e-6))),
      wanted,
    );
  const cell = size
    ? spans.map((span, i) => (size[i] ? span / size[i] : spans[1 - i] / size[1 - i]))
    : projectedResolution(source, own());
  const sizes = spans.map((span, i) => Math.max(1, Math.round(span / cell[i])));
  return northUpGrid(envelope, sizes, size || area || source.curve ? spans.map((span, i) => span / sizes[i]) : cell);
}
