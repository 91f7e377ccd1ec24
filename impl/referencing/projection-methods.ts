import { writeProjParameters } from './proj-string.js';

/** A projection's parameters by role: angles in degrees, lengths in metres. */
export type MethodParameters = Partial<
  Record<'lat' | 'lon' | 'lat1' | 'lat2' | 'k' | 'x' | 'y' | 'azimuth' | 'gamma' | 'h' | 'plane' | 'falseLat', number>
>;

const ROLES: [RegExp, keyof MethodParameters][] = [
  [/^(standardparallel1|latitudeof(1st)?standardparallel|latitudeoftruescale)$/, 'lat1'],
  [/^(standardparallel2|latitudeof2ndstandardparallel)$/, 'lat2'],
  [/^latitudeoffalseorigin$/, 'falseLat'],
  [/^(latitudeof(origin|center|naturalorigin|projectioncentre|topocentricorigin))$/, 'lat'],
  [
    /^(centralmeridian|straightverticallongitudefrompole|longitudeof(origin|center|naturalorigin|falseorigin|projectioncentre|topocentricorigin))$/,
    'lon',
  ],
  [/^(scalefactor|ellipsoidscalingfactor)/, 'k'],
  [/^(falseeasting|eastingat)/, 'x'],
  [/^(falsenorthing|northingat)/, 'y'],
  [/^(azimuth|colatitudeofconeaxis)/, 'azimuth'],
  [/^(rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation)$/, 'gamma'],
  [/^(satelliteheight|height|viewpointheight)$/, 'h'],
  [/^projectionplaneoriginheight$/, 'plane'],
];

const simplify = (name: string) => name.toLowerCase().replace(/[^a-z0-9]/g, '');

/** The role of a parameter, from its name in OGC, EPSG or ESRI spelling. */
export function parameterRole(name: string): keyof MethodParameters | undefined {
  return ROLES.find(([pattern]) => pattern.test(simplify(name)))?.[1];
}

/** Parameters that some writers add, and that change nothing in a method that we know. */
export function isRedundantParameter(name: string): boolean {
  return /^(auxiliaryspheretype|[xy]scale|(latitudeof)?pseudostandardparallel1?|option|semim(aj|in)or|ordinate[12]ofevaluationpoint|c\d+)$/.test(
    simplify(name),
  );
}

type Written = Record<string, string | number | undefined>;

const natural =
  (proj: string) =>
  (p: MethodParameters): Written => ({ proj, lat_0: p.falseLat ?? p.lat, lon_0: p.lon, k: p.k });
const conic =
  (proj: string) =>
  (p: MethodParameters): Written => ({ ...natural(proj)(p), lat_1: p.lat1 ?? p.lat, lat_2: p.lat2 });
const cylindrical =
  (proj: string) =>
  (p: MethodParameters): Written => ({ ...natural(proj)(p), lat_ts: p.lat1 });
const hotine = (p: MethodParameters): Written => ({
  proj: 'omerc',
  lat_0: p.lat ?? 0,
  lonc: p.lon ?? 0,
  alpha: p.azimuth,
  gamma: p.gamma ?? p.azimuth,
  k: p.k,
});

function polar(p: MethodParameters): Written {
  const parallel = p.lat1 ?? p.lat ?? 90;
  const pole = parallel < 0 ? -90 : 90;

  return { proj: 'stere', lat_0: pole, lon_0: p.lon, ...(parallel === pole ? { k: p.k ?? 1 } : { lat_ts: parallel }) };
}

const METHODS: [RegExp, (p: MethodParameters) => Written][] = [
  [/^(transversemercator(southorientated|3d)?|gausskruger)$/, natural('tmerc')],
  [/^lambert(conformalconic|conicconformal)([12]sp(michigan|variantb)?)?$/, conic('lcc')],
  [/^albers(conicequalarea|equalarea)?$/, conic('aea')],
  [/^equidistantconic$/, conic('eqdc')],
  [
    /^(mercatorauxiliarysphere|popularvisualisationpseudomercator)$/,
    (p) => ({ proj: 'merc', lon_0: p.lon, sphere: '' }),
  ],
  [
    /^mercator([12]sp|variant[ab])?$/,
    (p) => ({ proj: 'merc', lon_0: p.lon, ...(p.lat1 || p.lat ? { lat_ts: p.lat1 || p.lat } : { k: p.k }) }),
  ],
  [/^(polarstereographic(variant[ab])?|stereographic(north|south)pole)$/, polar],
  [/^(oblique|double)stereographic$/, natural('sterea')],
  [/^stereographic$/, natural('stere')],
  [/^lambertazimuthalequalarea$/, natural('laea')],
  [/^(modified)?azimuthalequidistant$/, natural('aeqd')],
  [
    /^(hotineobliquemercator(varianta|azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin)$/,
    (p) => ({ ...hotine(p), no_uoff: '' }),
  ],
  [
    /^(hotineobliquemercator(variantb|azimuthcenter)|obliquemercator|rectifiedskeworthomorphiccenter)$/,
    (p) => (p.azimuth === 90 && (p.gamma ?? 90) === 90 ? natural('somerc')(p) : hotine(p)),
  ],
  [/^swissobliquecylindrical$/, natural('somerc')],
  [/^labordeobliquemercator$/, (p) => ({ ...natural('labrd')(p), azi: p.azimuth })],
  [/^krovak(northorientated)?$/, (p) => ({ ...natural('krovak')(p), alpha: p.azimuth })],
  [/^krovakmodified(northorientated)?$/, (p) => ({ ...natural('mod_krovak')(p), alpha: p.azimuth })],
  [/^cassini(soldner)?$/, natural('cass')],
  [/^(american)?polyconic$/, natural('poly')],
  [/^(equirectangular|equidistantcylindrical(spherical)?|platecarree)$/, cylindrical('eqc')],
  [/^(lambert)?cylindricalequalarea$/, cylindrical('cea')],
  [/^behrmann$/, (p) => cylindrical('cea')({ lat1: 30, ...p })],
  [/^geostationarysatellite(sweepy)?$/, (p) => ({ proj: 'geos', lon_0: p.lon, h: p.h })],
  [/^geostationarysatellitesweepx$/, (p) => ({ proj: 'geos', lon_0: p.lon, h: p.h, sweep: 'x' })],
  [/^colombiaurban$/, (p) => ({ ...natural('col_urban')(p), h_0: p.plane })],
  [/^bonne$/, (p) => ({ proj: 'bonne', lon_0: p.lon, lat_1: p.lat1 ?? p.lat })],
  [/^newzealandmapgrid$/, natural('nzmg')],
  [/^orthographic$/, natural('ortho')],
  [/^local(orthographic)?$/, (p) => ({ ...natural('ortho')(p), alpha: p.azimuth })],
  [/^gnomonic$/, natural('gnom')],
  [/^sinusoidal$/, natural('sinu')],
  [/^mollweide$/, natural('moll')],
  [/^robinson$/, natural('robin')],
  [/^equalearth$/, natural('eqearth')],
  [/^eckertvi$/, natural('eck6')],
  [/^millercylindrical$/, (p) => ({ ...natural('mill')(p), R_A: '' })],
  [/^vandergrinteni?$/, (p) => ({ ...natural('vandg')(p), R_A: '' })],
];

const writerOf = (method: string) => METHODS.find(([pattern]) => pattern.test(simplify(method)))?.[1];

export function isKnownMethod(method: string): boolean {
  return writerOf(method) !== undefined;
}

/** The PROJ parameters of a named method. An unknown one keeps its name, for the error when it is first needed. */
export function methodToProj(method: string, parameters: MethodParameters): string {
  const write = writerOf(method) ?? conic(method.replace(/\W+/g, '_'));
  const written = {
    ...write(parameters),
    x_0: parameters.x,
    y_0: parameters.y,
  };
  return writeProjParameters(
    Object.entries(written).flatMap(([key, value]): [string, string][] =>
      value === undefined ? [] : [[key, typeof value === 'number' ? String(Number(value.toPrecision(15))) : value]],
    ),
  );
}
