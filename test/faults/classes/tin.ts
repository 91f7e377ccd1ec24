import { distanceBetween } from '../../../conformance/model/grid.js';
import { cross, hullOf } from '../../../conformance/model/plane.js';
import { referenceFactory } from '../../../impl/index.js';
import { faultsOf } from '../fault.js';
import {
  byInverseDistance,
  evaluating,
  filled,
  misreading,
  numbersIn,
  onElements,
  patching,
  placeOf,
} from '../patch.js';

const { fault, convention } = faultsOf('tin');
const TIN = 'createTinCoverage';

export const tinFaults = [
  fault(
    'corners are weighted by inverse distance',
    'plane',
    evaluating(
      TIN,
      (position, coverage) =>
        coverage
          .locate(position)
          .slice(0, 1)
          .map(({ controlValues }) => byInverseDistance(controlValues, position))[0],
    ),
  ),
  fault(
    'the triangles are those of a stretched plane',
    'delaunay on-delaunay-triangles',
    misreading(TIN, (description) => {
      const stretched = {
        ...description,
        points: description.points.map(({ position: [x, y] }, i) => ({ position: [x, y / 4], value: { i } })),
      };
      return {
        triangles: [...referenceFactory[TIN](stretched).elements].map(({ controlValues }) =>
          controlValues.map(({ value }) => value.i),
        ),
      };
    }),
  ),
  fault(
    'barycentric coordinates are in another order than the corners',
    'locate',
    onElements(TIN, (own) => ({ point: (position) => own.point(position).reverse() })),
  ),
  fault(
    'a position on an edge is in no triangle',
    'edges',
    evaluating(TIN, (position, coverage) =>
      coverage.locate(position).length === 2 ? undefined : numbersIn(coverage, position),
    ),
  ),
  fault('the nearest point gives a value outside the hull', 'outside-hull', filled(TIN)),
  fault(
    'given triangles are ignored',
    'given-triangles',
    misreading(TIN, () => ({ triangles: undefined })),
  ),
  fault(
    'a gap between given triangles is filled',
    'given-triangles',
    evaluating(TIN, (position, coverage, description) =>
      numbersIn(
        coverage.locate(position).length > 0
          ? coverage
          : referenceFactory[TIN]({ ...description, triangles: undefined }),
        position,
      ),
    ),
  ),
  fault(
    'the network lists the points of its hull alone',
    'geometry',
    patching(TIN, ({ geometry }, { points }) => ({
      geometry: {
        triangles: geometry.triangles,
        controlPoints: hullOf(points.map(({ position }) => position))
          .slice(1)
          .map((coordinates) => ({ type: 'Point', coordinates })),
      },
    })),
  ),
  convention(
    'a point with a NaN coordinate is dropped',
    'degenerate',
    misreading(TIN, ({ points }) => ({ points: points.filter(({ position }) => !position.some(Number.isNaN)) })),
  ),
  convention(
    'a missing corner counts as 0',
    'missing-not-blended',
    misreading(TIN, ({ points }) => ({
      points: points.map((point) => ({
        ...point,
        value: Object.fromEntries(Object.entries(point.value).map(([name, value]) => [name, value ?? 0])),
      })),
    })),
  ),
  fault(
    'a sliver on the hull is left out',
    'delaunay',
    patching(TIN, ({ elements }) => ({
      elements: [...elements].filter(({ controlValues }) => {
        const [a, b, c] = controlValues.map(placeOf);
        const sides = distanceBetween(a, b) * distanceBetween(b, c) * distanceBetween(c, a);
        // The radius of its circle, against its longest side.
        return (
          sides / (2 * Math.abs(cross(a, b, c))) <
          8 * Math.max(distanceBetween(a, b), distanceBetween(b, c), distanceBetween(c, a))
        );
      }),
    })),
  ),
];
