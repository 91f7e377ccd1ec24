import { referenceFactory } from 'geocoverage';

export { referenceFactory };

export const UTM = 'EPSG:32633';
export const TYPED_EVALUATIONS = ['Boolean', 'Byte', 'Integer', 'Float', 'Double'].map((type) => `evaluateAs${type}`);
export const EVALUATIONS = ['evaluate', ...TYPED_EVALUATIONS];
export const BLOCK_WRITES = ['Boolean', 'Byte', 'Short', 'Integer', 'Float', 'Double'].map(
  (type) => `setDataBlockAs${type}`,
);

/** The original with some members replaced. */
export function override(original, members) {
  const get = (_, key) => {
    if (Object.hasOwn(members, key)) return members[key];
    const value = original[key];
    return typeof value === 'function' && key !== 'constructor' ? value.bind(original) : value;
  };
  return new Proxy(
    {},
    {
      get,
      has: (_, key) => key in original,
      getPrototypeOf: () => Object.getPrototypeOf(original),
      ownKeys: () => Reflect.ownKeys(original),
      getOwnPropertyDescriptor(target, key) {
        const found = Reflect.getOwnPropertyDescriptor(original, key);
        return found && { value: get(target, key), enumerable: found.enumerable, configurable: true };
      },
    },
  );
}

/** A factory method whose result has the members that `replace(result, ...arguments)` gives. */
export const replacing = (method, replace) => ({
  [method](...args) {
    const made = referenceFactory[method](...args);
    return override(made, replace(made, ...args));
  },
});

/** A factory method that works on a changed first argument. */
export const changing = (method, change) => ({
  [method]: (first, ...rest) => referenceFactory[method](change(first), ...rest),
});

export const methods = (names, make) => Object.fromEntries(names.map((name) => [name, make(name)]));
export const evaluationsOf = (coverage) =>
  methods([...EVALUATIONS, 'evaluateMany'], (name) => coverage[name].bind(coverage));
export const mapBands = (grid, change) => ({ ...grid, bands: grid.bands.map(change) });
export const sized = (items) => ({ size: items.length, [Symbol.iterator]: () => items.values() });
export const sizeOf = ({ low, high }) => low.map((start, axis) => high[axis] - start + 1);

/** Rasters that evaluate as the changed description would. */
export const evaluatingAs = (change) =>
  replacing('createGridCoverage', (coverage, grid) => {
    const other = referenceFactory.createGridCoverage(change(grid));
    const writes = methods([...BLOCK_WRITES, 'setPackedDataBlock'], (name) => (...args) => {
      coverage[name](...args);
      other[name](...args);
    });
    return { ...evaluationsOf(other), ...writes };
  });

/** The numbers of a position that needs no transforming, or else undefined. */
export function ownCoordinates({ crs, envelope }, position) {
  const system = position?.crs?.id ?? position?.crs ?? (position?.type === 'Point' ? 'OGC:CRS84' : undefined);
  const coordinates = Array.isArray(position)
    ? position
    : system && system === crs.id
      ? position.coordinates
      : undefined;
  return coordinates?.length === envelope.lower.length ? coordinates : undefined;
}

/** Every way of evaluating, at a position that `move` has changed. */
export function moving(coverage, move) {
  const dimension = coverage.envelope.lower.length;
  return {
    ...methods(EVALUATIONS, (name) => (position, ...rest) => {
      const coordinates = ownCoordinates(coverage, position);
      return coverage[name](coordinates ? move(coordinates) : position, ...rest);
    }),
    evaluateMany(coordinates, destination) {
      const moved = Float64Array.from(coordinates);
      for (let i = 0; i + dimension <= moved.length; i += dimension)
        moved.set(move([...moved.subarray(i, i + dimension)]), i);
      return coverage.evaluateMany(moved, destination);
    },
  };
}

/** What `action` gives, or the name of what it throws. */
export function outcome(action) {
  try {
    return action();
  } catch (error) {
    return error.name;
  }
}

export const band = (values, meaning) => ({ name: 'v', values, ...meaning });
export const grid = (parts) => ({
  crs: UTM,
  extent: { low: [0, 0], high: [1, 1] },
  gridToCRS: [
    [10, 0, 0],
    [0, 10, 0],
    [0, 0, 1],
  ],
  dataType: 'int16',
  bands: [band([1, 2, 3, 4])],
  ...parts,
});
export const WHOLE = { low: [0, 0], high: [1, 1] };
export const counting = (length) => Array.from({ length }, (_, i) => i);
export const points = (...rows) => rows.map(([x, y, v]) => ({ position: [x, y], value: { v } }));
export const ring = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
  [x0, y0],
];
export const box = (...bounds) => ({ type: 'Polygon', coordinates: [ring(...bounds)] });
export const valuesOf = (pairs) => Array.from(pairs, (pair) => pair.value);

/** A factory method that works on a changed description, but reports the `kept` members of the original. */
export const disguising = (method, change, kept) => ({
  [method](description) {
    const original = referenceFactory[method](description);
    const changed = change(description, original);
    if (!changed) return original;
    return override(
      referenceFactory[method](changed),
      methods(kept, (name) => original[name]),
    );
  },
});

/** Every way of evaluating, done by `other` at the positions where `when` holds. */
export function delegating(coverage, other, when) {
  const dimension = coverage.envelope.lower.length;
  const width = coverage.numSampleDimensions;
  const holds = (position) => outcome(() => when(position)) === true;
  return {
    ...methods(EVALUATIONS, (name) => (position, ...rest) => {
      const source = holds(position) ? other : coverage;
      return source[name](position, ...rest);
    }),
    evaluateMany(coordinates, destination) {
      const result = coverage.evaluateMany(coordinates, destination);
      for (let i = 0; i * dimension < coordinates.length; i++) {
        const position = coordinates.slice(i * dimension, (i + 1) * dimension);
        if (holds([...position])) result.set(other.evaluateMany(position), i * width);
      }
      return result;
    },
  };
}

export const transformOf = ({ crs, extent, gridToCRS }) =>
  referenceFactory.createGridGeometry({ crs, extent, gridToCRS, anchor: 'centre' }).gridToCRS;
export const shapeOf = (pair) => pair.geometry.spatialElements[0];
export const verticesOf = (nested) => (typeof nested[0] === 'number' ? [nested] : nested.flatMap(verticesOf));
export const northFirst = (crs) => ['north', 'south'].includes(crs.axes[0].direction);
export const samplesOf = (raster) => [...raster.getDataBlockAsDouble(raster.gridGeometry.extent)];
export const extentOf = (width, height) => ({ low: [0, 0], high: [width - 1, height - 1] });
export const affine = (first, second) => [first, second, [0, 0, 1]];

/** Every way of evaluating, done by `other` everywhere. */
export const evaluatingWith = (method, change) =>
  replacing(method, (_, description) => {
    const changed = change(description);
    return changed ? evaluationsOf(referenceFactory[method](changed)) : {};
  });

/** A position as numbers in the order of the coverage, or undefined if it needs transforming. */
export const plain = (coverage, position) => {
  const coordinates = ownCoordinates(coverage, position);
  return coordinates?.every(Number.isFinite) ? coordinates : undefined;
};

export const lazily = (items, change) => ({
  size: items.size,
  *[Symbol.iterator]() {
    for (const item of items) yield change(item);
  },
});
export const distance = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));
export const boundsOf = (vertices) => ({
  lower: vertices[0].map((_, axis) => Math.min(...vertices.map((vertex) => vertex[axis]))),
  upper: vertices[0].map((_, axis) => Math.max(...vertices.map((vertex) => vertex[axis]))),
});
export const edgesOf = (path) => path.slice(1).map((end, i) => [path[i], end]);

/** The distance to an edge, or to the whole line through it. */
export function distanceToEdge(position, [start, end], endless = false) {
  const step = end.map((value, axis) => value - start[axis]);
  const squared = step.reduce((sum, value) => sum + value * value, 0);
  const share = squared && step.reduce((sum, value, axis) => sum + value * (position[axis] - start[axis]), 0) / squared;
  const along = endless ? share : Math.min(1, Math.max(0, share));
  const foot = start.map((value, axis) => value + along * step[axis]);
  return distance(position, foot);
}

/** A `find` that ranks all pairs by another measure, and marks a tie as the reference does. */
export const findingBy = (coverage, measure) => ({
  find(position, limit = 1) {
    const found = coverage.find(position, limit);
    const at = plain(coverage, position);
    if (!at || limit === 0) return found;
    const all = coverage.find(position, coverage.list().size);
    const ranked = all.map((pair) => ({ ...pair, distance: measure(pair, at) }));
    if (ranked.every((pair, i) => pair.distance === all[i].distance)) return found;
    ranked.sort((a, b) => a.distance - b.distance);
    const cut = ranked[limit]?.distance;
    return ranked.slice(0, limit).map((pair) => (pair.distance === cut ? { ...pair, tied: true } : pair));
  },
});

export function failure(name, message) {
  return Object.assign(new (name === 'InvalidRangeError' ? RangeError : Error)(message), { name });
}

export const FOUR_TILES = {
  minX: 0,
  minY: 0,
  width: 4,
  height: 4,
  tileWidth: 2,
  tileHeight: 2,
  tileGridXOffset: 0,
  tileGridYOffset: 0,
};
