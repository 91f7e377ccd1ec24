// The system that a variable names: by a grid mapping of the CF conventions, or in the words of GeoZarr, GDAL and others.
import { type CoordinateReferenceSystem, type CRSLike, UnknownCRSError } from '../../../api/index.js';
import { eastingFirst, horizontalCRS } from '../../referencing/axes.js';
import { epsgDatum } from '../../referencing/epsg.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { datumPart, readProjParameters, writeProjParameters } from '../../referencing/proj-string.js';
import {
  type Attributes,
  type Dataset,
  findArray,
  groupOf,
  lineageOf,
  numbersOf,
  type StoredArray,
  textOf,
  wordsOf,
} from './dataset.js';
import { auxiliariesOf } from './roles.js';

type Parameters = Record<string, number | string | undefined>;

/** The parameters of a grid mapping by role. Writers mix up the several names of a centre and of a scale. */
function parametersOf(attributes: Attributes) {
  const first = (...names: string[]): number | undefined => names.flatMap((name) => numbersOf(attributes, name))[0];
  const [lat1, lat2] = ['standard_parallel', 'standard_parallel_1', 'standard_parallel_2'].flatMap((name) =>
    numbersOf(attributes, name),
  ) as (number | undefined)[];
  const need = (name: string, value = first(name)) => {
    if (value === undefined) throw new UnknownCRSError(`Its grid mapping lacks ${name}.`);
    return value;
  };
  return {
    lon: first(
      'straight_vertical_longitude_from_pole',
      'longitude_of_central_meridian',
      'longitude_of_projection_origin',
    ),
    lat: first('latitude_of_projection_origin'),
    k: first('scale_factor_at_projection_origin', 'scale_factor_at_central_meridian'),
    lat1,
    lat2,
    first,
    need,
    text: (name: string) => textOf(attributes, name).toLowerCase(),
  };
}

type Given = ReturnType<typeof parametersOf>;

const centred =
  (proj: string) =>
  (p: Given): Parameters => ({ proj, lon_0: p.lon ?? 0, lat_0: p.lat ?? 0 });
const scaled =
  (proj: string) =>
  (p: Given): Parameters => ({ ...centred(proj)(p), k: p.k });
const conic =
  (proj: string) =>
  (p: Given): Parameters => ({
    proj,
    lon_0: p.need('longitude_of_central_meridian', p.lon),
    lat_0: p.lat ?? p.lat1,
    lat_1: p.need('standard_parallel', p.lat1),
    lat_2: p.lat2 ?? p.lat1,
  });
const cylindrical =
  (proj: string) =>
  (p: Given): Parameters => ({
    proj,
    lon_0: p.lon ?? 0,
    ...(p.lat1 === undefined && p.k ? { k: p.k } : { lat_ts: p.lat1 ?? 0 }),
  });

const METHODS = new Map<string, (p: Given) => Parameters>([
  ['albers_conical_equal_area', conic('aea')],
  ['azimuthal_equidistant', centred('aeqd')],
  ['lambert_azimuthal_equal_area', centred('laea')],
  ['lambert_conformal_conic', conic('lcc')],
  ['lambert_cylindrical_equal_area', cylindrical('cea')],
  ['latitude_longitude', () => ({ proj: 'longlat' })],
  ['mercator', cylindrical('merc')],
  ['orthographic', centred('ortho')],
  ['sinusoidal', (p) => ({ proj: 'sinu', lon_0: p.lon ?? 0 })],
  ['stereographic', scaled('stere')],
  ['transverse_mercator', scaled('tmerc')],
  ['vertical_perspective', (p) => ({ ...centred('tpers')(p), h: p.need('perspective_point_height') })],
  [
    'geostationary',
    (p) => ({
      proj: 'geos',
      lon_0: p.lon ?? 0,
      h: p.need('perspective_point_height'),
      sweep: p.text('sweep_angle_axis') || (p.text('fixed_angle_axis') === 'y' ? 'x' : 'y'),
    }),
  ],
  [
    'oblique_mercator',
    (p) => {
      const alpha = p.need('azimuth_of_central_line');
      return {
        proj: 'omerc',
        lonc: p.lon ?? 0,
        lat_0: p.lat ?? 0,
        k: p.k,
        alpha,
        gamma: p.first('rectified_grid_angle') ?? alpha,
      };
    },
  ],
  [
    'polar_stereographic',
    (p) => ({
      proj: 'stere',
      lon_0: p.lon ?? 0,
      lat_0: p.need('latitude_of_projection_origin', p.lat1 ?? p.lat) < 0 ? -90 : 90,
      ...(p.lat1 === undefined ? { k: p.k ?? 1 } : { lat_ts: p.lat1 }),
    }),
  ],
  [
    'rotated_latitude_longitude',
    (p) => ({
      proj: 'ob_tran',
      o_proj: 'longlat',
      o_lat_p: p.need('grid_north_pole_latitude'),
      o_lon_p: p.first('north_pole_grid_longitude') ?? 0,
      lon_0: ((p.need('grid_north_pole_longitude') + 720) % 360) - 180,
    }),
  ],
  [
    'universal_transverse_mercator',
    (p) => ({
      proj: 'utm',
      zone: Math.abs(p.need('utm_zone_number')),
      south: p.need('utm_zone_number') < 0 ? '' : undefined,
    }),
  ],
]);

/** The datum, as PROJ parameters. An ellipsoid without a name or a shift leaves longitudes and latitudes as WGS 84's. */
function datumOf(attributes: Attributes): Parameters {
  const { first } = parametersOf(attributes);
  // No body that files describe has a radius below 10 km, so such a number is in kilometres.
  const metres = (size?: number) => size && (size < 10_000 ? 1000 * size : size);
  const [a, b] = [metres(first('semi_major_axis', 'earth_radius')), metres(first('semi_minor_axis'))];
  const rf = first('inverse_flattening') || undefined;
  const pm = first('longitude_of_prime_meridian') || undefined;
  const shift = numbersOf(attributes, 'towgs84');
  const towgs84 = shift.some(Boolean) ? (shift.length === 6 ? [...shift, 0] : shift).join() : undefined;
  const named = epsgDatum(textOf(attributes, 'horizontal_datum_name'))?.definition;
  if (named && !towgs84) return Object.fromEntries(readProjParameters(datumPart(named)));
  const wgs84 = !a || (a === 6378137 && Math.abs((b ?? a - a / (rf ?? Infinity)) - 6356752.314) < 0.3);
  if (wgs84 && !pm && !towgs84) return { datum: 'WGS84' };
  return {
    ...(a ? { a, ...(b || !rf ? { b: b ?? a } : { rf: rf < 1 ? 1 / rf : rf }) } : { ellps: 'WGS84' }),
    pm,
    towgs84,
  };
}

/** @param metres - The size of a unit of the variable's x and y, which is also that of the false easting and northing. */
function fromParameters(attributes: Attributes, metres: (height: number) => number): CoordinateReferenceSystem {
  const name = textOf(attributes, 'grid_mapping_name');
  const given = parametersOf(attributes);
  const method = METHODS.get(name.toLowerCase())?.(given);
  if (!method) throw new UnknownCRSError(`Its grid mapping, "${name}", is not supported.`);
  const [x_0, y_0] = ['false_easting', 'false_northing'].map(
    (key) => (given.first(key) ?? 0) * metres(Number(method.h)) || undefined,
  );
  const all = Object.entries({ ...method, ...(method.proj !== 'utm' && { x_0, y_0 }), ...datumOf(attributes) });
  const crs = parseCRS(
    writeProjParameters(
      all.flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)] as [string, string]])),
    ),
  );
  return { ...crs, name: name.replaceAll('_', ' ') };
}

const TEXTS = [
  'crs_wkt',
  'spatial_ref',
  'proj:wkt2',
  'proj:projjson',
  'proj:code',
  'proj:epsg',
  '_CRS',
  'esri_pe_string',
  'crs',
  'epsg_code',
  'EPSG_code',
  'proj4',
  'proj4text',
  'proj4_params',
  'proj4string',
  'proj4_string',
];

function textsOf(attributes: Attributes): CRSLike[] {
  return TEXTS.flatMap((key): CRSLike[] => {
    const value = attributes.get(key) as Record<string, CRSLike> | undefined;
    const [code] = /epsg/i.test(key) ? numbersOf(attributes, key) : [];
    if (code) return [`EPSG:${code}`];
    if (key === '_CRS') return [value?.wkt, value?.projjson, value?.url].filter((text) => !!text) as CRSLike[];
    return key === 'proj:projjson' && value ? [value as unknown as CRSLike] : [textOf(attributes, key)].filter(Boolean);
  });
}

/** The attributes that may say where a variable lies, the most specific first. */
export function placingAttributes(dataset: Dataset, variable: StoredArray, x: string): Attributes[] {
  // The long form, "crsA: x y crsB: lat lon", gives a mapping for each set of coordinates.
  const words = wordsOf(variable.attributes, 'grid_mapping');
  const named = words.slice(0, Math.max(0, words.indexOf(x))).findLast((word) => word.endsWith(':')) ?? words[0] ?? '';
  const own = findArray(dataset, named.replace(/:$/, ''), variable);
  const likely = [
    ...auxiliariesOf(dataset, variable),
    ...['spatial_ref', 'crs'].flatMap((name) => findArray(dataset, name, variable) ?? []),
  ];
  return [
    ...(own ? [own.attributes] : []),
    variable.attributes,
    ...(own ? [] : likely.map(({ attributes }) => attributes)),
    ...lineageOf(groupOf(variable.path)).flatMap((group) => dataset.groups.get(group) ?? []),
  ];
}

/** A system as a cube has it: flat, easting first, and WGS 84 if it is plain longitude and latitude on Earth. */
export function cubeSystem(given: CRSLike): CoordinateReferenceSystem {
  const crs = eastingFirst(horizontalCRS(parseCRS(given)));
  if (crs.axes.length !== 2) throw new UnknownCRSError(`"${crs.name}" is no system of two axes.`);
  const parameters = readProjParameters(crs.definition ?? '');
  const earthly = Math.abs(Number(parameters.get('a') ?? parameters.get('R') ?? 6378137) / 6378137 - 1) < 0.005;
  const plain =
    !crs.id &&
    !crs.variantOf &&
    (crs.datum ?? 'EPSG:6326') === 'EPSG:6326' &&
    !['pm', 'towgs84', 'nadgrids'].some((key) => parameters.has(key));
  return crs.kind === 'geographic' && crs.axes[0].unit === 'degree' && earthly && plain ? parseCRS('OGC:CRS84') : crs;
}

/** The first system that can be read, or why none can. Neither, if the variable names none. */
export function systemOf(
  holders: readonly Attributes[],
  metres: (height: number) => number,
): { crs?: CoordinateReferenceSystem; problem?: string } {
  let problem: string | undefined;
  for (const attributes of holders) {
    const name = textOf(attributes, 'grid_mapping_name');
    const texts = textsOf(attributes).map((text) => () => cubeSystem(text));
    const own = name ? [() => cubeSystem(fromParameters(attributes, metres))] : [];
    // WKT is the more exact, but has no agreed form for a rotated pole.
    const wkt = ['crs_wkt', 'spatial_ref'].some((key) => attributes.has(key)) && !name.startsWith('rotated');
    for (const read of wkt ? [...texts, ...own] : [...own, ...texts]) {
      try {
        const crs = read();
        if (crs.definition && !crs.wkt) return { crs };
        problem ??= `Its system, "${crs.name}", has no place on Earth that is known here.`;
      } catch (error) {
        if (!(error instanceof UnknownCRSError)) throw error;
        problem ??= error.message;
      }
    }
    // A system for the whole file is no stand-in for the variable's own.
    if (problem) break;
  }
  return { problem };
}
