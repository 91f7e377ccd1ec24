import { expect, it } from 'vitest';
import { fromGeoJSON, toGeoJSON } from './geojson.js';

const point = (...coordinates) => ({ type: 'Point', coordinates });
const collection = (...geometries) => ({
  type: 'FeatureCollection',
  features: geometries.map((geometry, id) => ({ type: 'Feature', geometry, properties: { id } })),
});

it('takes collections apart, drops heights, and skips null and empty geometries', () => {
  const nested = {
    type: 'GeometryCollection',
    geometries: [
      point(1, 2, 30),
      { type: 'GeometryCollection', geometries: [{ type: 'MultiPoint', coordinates: [[3, 4]] }] },
    ],
  };
  const { features } = toGeoJSON(
    fromGeoJSON(collection(null, { type: 'MultiPolygon', coordinates: [] }, nested)).list(),
  );
  expect(features.map(({ geometry, properties }) => [geometry, properties.id])).toEqual([
    [point(1, 2), 2],
    [point(3, 4), 2],
  ]);
});

it('refuses a mixture of kinds', () => {
  expect(() =>
    fromGeoJSON(
      collection(point(0, 0), {
        type: 'LineString',
        coordinates: [
          [0, 0],
          [1, 1],
        ],
      }),
    ),
  ).toThrow(/Element 1: It is a LineString/);
});

it('cuts a line at the antimeridian, unless a system is asked for', () => {
  const line = (crs, ...coordinates) => [{ spatialElements: [{ type: 'LineString', coordinates, crs }] }];
  const geometryOf = (...args) => toGeoJSON(...args).features[0].geometry;
  const across = line('OGC:CRS84', [170, 0], [190, 10], [350, 10]);
  expect(geometryOf(across).coordinates).toEqual([
    [
      [170, 0],
      [180, 5],
    ],
    [
      [-180, 5],
      [-170, 10],
      [-10, 10],
    ],
  ]);
  expect(geometryOf(across, { crs: 'OGC:CRS84' }).coordinates.at(-1)).toEqual([350, 10]);
  const { coordinates } = geometryOf(line('EPSG:32760', [700_000, 8_000_000], [900_000, 8_000_000]));
  expect(coordinates.map((part) => part.map(([longitude]) => Math.round(longitude)))).toEqual([
    [179, 180],
    [-180, -179],
  ]);
});
