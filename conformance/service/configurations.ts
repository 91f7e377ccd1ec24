// Files that make MapServer and pygeoapi publish the fixtures.

import { bandNamesOf, boundsOf, FIXTURES, type Fixture, NO_DATA, WGS_84 } from './fixtures.js';
import type { Readers } from './readers.js';
import { CRS84, uriOf } from './systems.js';

/** A string of MapServer's configuration, in which a backslash escapes only a quote or itself. */
const quoted = (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`;

function layerOf(fixture: Fixture): string {
  const { name, system, size, cellSize, dataType, bands } = fixture;
  return `
  LAYER
    NAME "${name}"
    TYPE RASTER
    DATA "${name}.tif"
    PROJECTION "init=${system.toLowerCase()}" END
    METADATA
      "wcs_extent" "${boundsOf(fixture).join(' ')}"
      "wcs_size" "${size.join(' ')}"
      "wcs_resolution" "${cellSize.join(' ')}"
      "wcs_imagemode" "${dataType.toUpperCase()}"
      "wcs_native_format" "image/tiff"
      "wcs_bandcount" "${bands}"
      "wcs_band_names" "${bandNamesOf(fixture).join(' ')}"
      "wcs_interval" "-1000000 1000000"
      "wcs_nilvalues" "${NO_DATA}"
      "wcs_nilvalues_reasons" "http://www.opengis.net/def/nil/OGC/0/missing"
      "wcs_rangeset_nullvalue" "${NO_DATA}"
    END
  END`;
}

function mapFile(): string {
  return `# Publishes the GeoTIFFs beside it over WCS.
MAP
  NAME "fixtures"
  EXTENT -180 -90 180 90
  PROJECTION "init=epsg:4326" END
  OUTPUTFORMAT
    NAME "GTiff"
    DRIVER "GDAL/GTiff"
    MIMETYPE "image/tiff"
    IMAGEMODE FLOAT32 # It holds every value of the int16 fixtures too.
    EXTENSION "tif"
    FORMATOPTION "NULLVALUE=${NO_DATA}"
  END
  WEB
    METADATA
      "wcs_title" "MapServer"
      "wcs_onlineresource" "?" # Relative, so that it holds at any address.
      "wcs_enable_request" "*"
      "wcs_srs" "${[...new Set(FIXTURES.map(({ system }) => system))].join(' ')}"
    END
  END${FIXTURES.map(layerOf).join('')}
END
`;
}

/** The map is the default, and the only one that a request may name. */
function mapServerFile(map: string): string {
  const pattern = `^${map.replace(/[.*+?$(){}|[]/g, '[$&]')}$`;
  return `CONFIG\n  ENV\n    MS_MAPFILE ${quoted(map)}\n    MS_MAP_PATTERN ${quoted(pattern)}\n  END\nEND\n`;
}

function collectionOf(fixture: Fixture, path: string, { transform }: Pick<Readers, 'transform'>): string {
  const [west, south, east, north] = boundsOf(fixture);
  const corners = [west, east].flatMap((x) => [south, north].map((y) => transform(fixture.system, WGS_84)([x, y])));
  const box = [Math.min, Math.max].flatMap((end) => [0, 1].map((axis) => end(...corners.map((at) => at[axis]))));
  return `
  ${fixture.name}:
    type: collection
    title: ${fixture.name}
    description: Each value tells the cell that it belongs to.
    keywords: [fixture]
    extents:
      spatial:
        bbox: [${box.map((value) => Number(value.toFixed(7))).join(', ')}]
        crs: ${CRS84}
    providers:
      - type: coverage
        name: rasterio
        data: ${JSON.stringify(path)}
        storage_crs: ${fixture.system === WGS_84 ? CRS84 : uriOf(fixture.system)}
        format: { name: GTiff, mimetype: image/tiff }`;
}

function pygeoapiFile(pathOf: (name: string) => string, readers: Pick<Readers, 'transform'>): string {
  const url = 'http://127.0.0.1:5000';
  return `# Publishes the GeoTIFFs beside it over OGC API - Coverages.
server:
  bind: { host: 127.0.0.1, port: 5000 }
  url: ${url}
  mimetype: application/json; charset=UTF-8
  encoding: utf-8
  languages: [en-US]
  map: { url: '${url}/no-map/{z}/{x}/{y}.png', attribution: none }
logging:
  level: ERROR
metadata:
  identification:
    title: pygeoapi
    description: The fixtures of geocoverage.
    keywords: [fixture]
    keywords_type: theme
    terms_of_service: ${url}
    url: ${url}
  license: { name: MIT, url: '${url}' }
  provider: { name: geocoverage, url: '${url}' }
  contact: { name: geocoverage }
resources:${FIXTURES.map((fixture) => collectionOf(fixture, pathOf(`${fixture.name}.tif`), readers)).join('')}
`;
}

/**
 * The text of each file, by name.
 *
 * @param pathOf - Gives the absolute path of a file in the fixtures' folder.
 */
export function configurationsFor(
  pathOf: (name: string) => string,
  readers: Pick<Readers, 'transform'>,
): Record<string, string> {
  return {
    'mapserver.map': mapFile(),
    'mapserver.conf': mapServerFile(pathOf('mapserver.map')),
    'pygeoapi.yml': pygeoapiFile(pathOf, readers),
  };
}
