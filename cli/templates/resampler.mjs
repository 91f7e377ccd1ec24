// An adapter for `geocoverage check`. It should translate calls and repair nothing, so that what fails is the library.
/*: import { defineAdapter } from 'geocoverage/conformance';*/

/** A stand-in, so that this file runs as it is. Import your library in its place. */
function nearest(values /*: : ArrayLike<number>*/, from /*: : Frame*/, to /*: : Frame*/) {
  return Array.from({ length: to.width * to.height }, (_, i) => {
    const x = to.west + ((i % to.width) + 0.5) * to.cellWidth;
    const y = to.north - (Math.floor(i / to.width) + 0.5) * to.cellHeight;
    const [column, row] = [
      Math.floor((x - from.west) / from.cellWidth),
      Math.floor((from.north - y) / from.cellHeight),
    ];
    return column >= 0 && column < from.width && row >= 0 && row < from.height
      ? values[row * from.width + column]
      : null;
  });
}

/*: type Frame = ReturnType<typeof frameOf>;*/
/** The matrix of a grid leads to the centres of its cells. */
function frameOf({ extent, gridToCRS } /*: : import('geocoverage/api').GridGeometryDescription*/) {
  const [[cellWidth, , x], [, step, y]] = gridToCRS;
  const [width, height] = extent.high.map((last) => last + 1);
  return { west: x - cellWidth / 2, north: y - step / 2, cellWidth, cellHeight: -step, width, height };
}

export default {
  name: 'my-library',
  version: '0.0.0',

  // What the library can be given. Delete each line that it does not need, and more is generated.
  supports: {
    resamplingMethods: ['nearest-neighbour'],
    rotation: false,
    flips: false,
    origins: false,
    noData: false,
    scaling: false,
    mixedSystems: false,
  },

  functions: {
    // Gives an array for each band, row after row, with null where there is no value. A third argument is the method.
    resample: (grid, target) => grid.bands.map(({ values }) => nearest(values, frameOf(grid), frameOf(target))),
  },
};
