import { gridCoordinatesOf, positionOf } from '../../../conformance/model/grid.js';
import { faultsOf } from '../fault.js';
import { evaluating, filled, numbersIn, onElements, placeOf, polygon, withBands, withMethod } from '../patch.js';

const { fault, convention } = faultsOf('hexagonal');
const HEX = 'createHexagonalGridCoverage';

export const hexagonalFaults = [
  fault(
    'the hexagon is found by rounding each coordinate',
    'nearest',
    evaluating(HEX, (position, coverage, grid) =>
      grid.interpolation
        ? numbersIn(coverage, position)
        : numbersIn(coverage, positionOf(grid, gridCoordinatesOf(grid, position).map(Math.round))),
    ),
  ),
  fault('the nearest hexagon gives a value beyond them all', 'nearest', filled(HEX)),
  fault(
    "a hexagon's corners are half a step from its centre",
    'hexagons',
    onElements(HEX, (own) => {
      const centre = placeOf(own.controlValues[0]);
      return {
        geometry: {
          spatialElements: [
            polygon(
              own.geometry.spatialElements[0].coordinates[0].map((corner) =>
                corner.map((value, axis) => centre[axis] + ((value - centre[axis]) * Math.sqrt(3)) / 2),
              ),
            ),
          ],
        },
      };
    }),
  ),
  fault('lost area is nearest neighbour', 'lost-area', withMethod(HEX, 'lost-area', undefined)),
  convention(
    'hexagons hold stored samples',
    'real-values',
    withBands(() => ({ scale: 1, offset: 0 }), 'createHexagonalGridCoverage'),
  ),
];
