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
