// The coordinate reference systems that cases are in.

/** All that the suite needs to know of a system. It projects nothing but Web Mercator. */
interface System {
  readonly geographic?: boolean;
  /** Whether its first axis is the latitude or the northing. */
  readonly northFirst?: boolean;
}

export const SYSTEMS: Readonly<Record<string, System>> = {
  'EPSG:32633': {},
  'OGC:CRS84': { geographic: true },
  'EPSG:4326': { geographic: true, northFirst: true },
  'EPSG:3857': {},
  // UTM south of the equator; round the South Pole; in US survey feet; and Europe's, whose northing comes first.
  'EPSG:32733': {},
  'EPSG:3031': {},
  'EPSG:2263': {},
  'EPSG:3035': { northFirst: true },
};

/** Those of the first edition. */
export const FIRST_SYSTEMS = Object.keys(SYSTEMS).slice(0, 4);

const systemsThat = (test: (system: System) => unknown) => Object.keys(SYSTEMS).filter((code) => test(SYSTEMS[code]));

export const PROJECTED = systemsThat(({ geographic, northFirst }) => !geographic && !northFirst);
/** The systems in which GeoJSON's order of coordinates is the system's own. */
export const EASTING_FIRST = systemsThat(({ northFirst }) => !northFirst);
/** Longitude and latitude on WGS 84, in either order. */
export const WGS_84 = ['OGC:CRS84', 'EPSG:4326'];

/** @param crs - A code, which may be followed by that of a height. */
export const isNorthFirst = (crs: string): boolean => !!SYSTEMS[crs.split('+')[0]]?.northFirst;
export const isGeographic = (crs: string): boolean => !!SYSTEMS[crs.split('+')[0]]?.geographic;
