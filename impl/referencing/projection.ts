import proj4 from 'proj4';
import { TransformError, UnknownCRSError } from '../../api/index.js';
import { type ProjParameters, readProjParameters } from './proj-string.js';

export interface XY {
  x: number;
  y: number;
  z?: number;
}

/** What we use of a proj4 projection. It works in radians and metres. */
export interface Projection {
  readonly a: number;
  readonly b: number;
  readonly rf?: number;
  readonly projName: string;
  readonly from_greenwich?: number;
  init(): void;
  forward(point: XY): XY | null | undefined;
  inverse(point: XY): XY | null | undefined;
}

/** Projections whose formulas give a plausible position for a point that is off the map. */
const FOLDING = [
  'moll',
  'sinu',
  'robin',
  'eqearth',
  'eck6',
  'vandg',
  'ortho',
  'geos',
  'tpers',
  'laea',
  'aeqd',
  'aea',
  'lcc',
  'eqdc',
  'bonne',
  'eqc',
  'cea',
];
/** Projections whose formulas put ground from far off onto their own area. */
const LOCAL = ['somerc', 'krovak', 'nzmg', 'cass', 'gstmerc'];
/** Projections that show only the near side of the Earth. */
const ONE_SIDED = ['ortho', 'gnom'];
const NOWHERE = () => ({ x: Number.NaN, y: Number.NaN });

/** Projections in which proj4 drops the false easting and northing, one way or both. */
const OWN_ORIGIN = ['sinu', 'ortho', 'geos', 'tpers'];

function moveOrigin(projection: Projection, parameters: ProjParameters): void {
  const [x, y] = ['x_0', 'y_0'].map((key) => Number(parameters.get(key) ?? 0));
  if (x === 0 && y === 0) return;
  Object.assign(projection, { x0: 0, y0: 0 });
  const [forward, inverse] = [projection.forward.bind(projection), projection.inverse.bind(projection)];
  projection.inverse = (point) => inverse({ ...point, x: point.x - x, y: point.y - y });
  projection.forward = (point) => {
    const image = forward(point);
    return image && { ...image, x: image.x + x, y: image.y + y };
  };
}

function guard(projection: Projection, parameters: ProjParameters): void {
  const forward = projection.forward.bind(projection);
  const inverse = projection.inverse.bind(projection);
  const { projName, a } = projection;
  if (FOLDING.includes(projName)) {
    // A cylinder repeats east and west, so there only the northing has to come back.
    const cylinder = projName === 'eqc' || projName === 'cea';
    projection.inverse = (point) => {
      const { x, y } = point;
      const place = inverse(point);
      const back = place && projection.forward({ x: place.x, y: place.y });
      // The slack, about 3 km, is for Robinson's tables. A folded point is much further off.
      return back && Math.hypot(cylinder ? 0 : back.x - x, back.y - y) < 5e-4 * a ? place : NOWHERE();
    };
  }
  // proj4 would search for ever for a position that is not on the globe.
  if (projName === 'moll')
    projection.forward = (point) => (Math.abs(point.y) < Math.PI / 2 + 1e-9 ? forward(point) : NOWHERE());
  if (LOCAL.includes(projName)) {
    const [lon0, lat0] = ['lon_0', 'lat_0'].map((key) => (Number(parameters.get(key) ?? 0) * Math.PI) / 180);
    const apart = (place: XY, x: number, y: number) =>
      Math.hypot(2 * Math.sin((place.x - x) / 2) * Math.cos(place.y), place.y - y);
    projection.forward = ({ x, y }) => {
      const image = forward({ x, y });
      if (!image || apart({ x, y }, lon0, lat0) < 0.2) return image;
      const back = inverse({ x: image.x, y: image.y });
      return back && apart(back, x, y) < 0.02 ? image : NOWHERE();
    };
  }
  if (ONE_SIDED.includes(projName)) {
    const [lon0, lat0] = ['lon_0', 'lat_0'].map((key) => (Number(parameters.get(key) ?? 0) * Math.PI) / 180);
    projection.forward = (point) =>
      Math.sin(lat0) * Math.sin(point.y) + Math.cos(lat0) * Math.cos(point.y) * Math.cos(point.x - lon0) < -1e-12
        ? NOWHERE()
        : forward(point);
  }
}

/** The proj4 projection for a definition, made to give NaN off the map. */
export function createProjection(definition: string, label: string): Projection {
  const parameters = readProjParameters(definition);
  const method = parameters.get('proj') ?? '';
  let projection: Projection;
  try {
    projection = new proj4.Proj(definition.replace(/ \+R_A\b/, '')) as unknown as Projection;
  } catch {
    throw new TransformError(
      `${label} uses the projection "${method.replaceAll('_', ' ').trim()}", which is not supported with these parameters. Its data can still be used in its own coordinates.`,
    );
  }
  const ellipsoid = parameters.get('ellps');
  // proj4 takes an ellipsoid that it does not know for WGS 84.
  if (
    ellipsoid &&
    !/^wgs84$/i.test(ellipsoid) &&
    !parameters.has('a') &&
    projection.a === 6378137 &&
    projection.rf === 298.257223563
  ) {
    throw new UnknownCRSError(`${label} uses the ellipsoid "${ellipsoid}", which is unknown.`);
  }
  if (method === 'eqc') {
    // PROJ, and so every file that GDAL wrote, uses the spherical formulas here even on an ellipsoid.
    Object.assign(projection, { es: 0 }).init();
  }
  if (parameters.has('R_A')) {
    // The sphere with the ellipsoid's area, by PROJ's series. proj4 would keep the radius, and flatten the datum too.
    const es = 1 - (projection.b / projection.a) ** 2;
    const radius = projection.a * (1 - es * (1 / 6 + es * (17 / 360 + (es * 67) / 3024)));
    Object.assign(projection, { a: radius, b: radius, es: 0, e: 0, sphere: true }).init();
  }
  if (OWN_ORIGIN.includes(method)) moveOrigin(projection, parameters);
  guard(projection, parameters);
  return projection;
}

/** Converts a point between two projections, with any datum shift. Geographic coordinates are in degrees. */
export function convertPoint(source: Projection, target: Projection, point: XY): XY {
  try {
    return (proj4.transform(source as never, target as never, point, false) as XY | undefined) ?? NOWHERE();
  } catch {
    // proj4 throws for some positions that have no image, such as a pole in Mercator.
    return NOWHERE();
  }
}
