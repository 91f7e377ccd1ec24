// Ways to derive another implementation from the reference, for the tests of the suite itself.
import { distanceBetween, gridCoordinatesOf, positionOf } from '../../conformance/model/grid.js';
import { referenceFactory } from '../../impl/index.js';

/** The object with some members replaced. */
export function patch(object, changes) {
  return new Proxy(
    {},
    {
      get(_, key) {
        if (Object.hasOwn(changes, key)) return changes[key];
        return typeof object[key] === 'function' ? object[key].bind(object) : object[key];
      },
      getPrototypeOf: () => Object.getPrototypeOf(object),
    },
  );
}

const each = (methods, make) => Object.fromEntries([methods].flat().map((method) => [method, make(method)]));

/** Factory methods whose results have the members that `changes(result, ...arguments)` gives. */
export const patching = (methods, changes) =>
  each(methods, (method) => (...args) => {
    const finish = (made) => patch(made, changes(made, ...args));
    const made = referenceFactory[method](...args);
    return made instanceof Promise ? made.then(finish) : finish(made);
  });

/** Factory methods that take their description with the members that `changes(description)` gives. */
export const misreading = (methods, changes) =>
  each(methods, (method) => (description) => referenceFactory[method]({ ...description, ...changes(description) }));

export const onGrid = (changes) => patching('createGridCoverage', changes);

/** Grids whose bands are taken with the members that `changes(band, grid, index)` gives. */
export const withBands = (changes, methods = 'createGridCoverage') =>
  misreading(methods, (grid) => ({ bands: grid.bands.map((band, i) => ({ ...band, ...changes(band, grid, i) })) }));

/** The members that evaluate, all from one function that gives the numbers at a position, or nothing outside. */
export function evaluation(coverage, numbersAt) {
  const names = coverage.rangeType.fields.map(({ name }) => name);
  const dimension = coverage.envelope.lower.length;
  const numbers = (position) => {
    const values = numbersAt(position);
    if (!values) throw Object.assign(new Error('Outside.'), { name: 'PointOutsideCoverageError' });
    return Float64Array.from(values);
  };
  return {
    evaluateAsDouble: numbers,
    evaluate(position, fields = names) {
      const values = numbers(position);
      const field = (name) => (Number.isNaN(values[names.indexOf(name)]) ? null : values[names.indexOf(name)]);
      return [Object.fromEntries(fields.map((name) => [name, field(name)]))];
    },
    evaluateMany: (coordinates) =>
      Float64Array.from(
        Array.from({ length: coordinates.length / dimension }, (_, i) => [
          ...(numbersAt([...coordinates.slice(i * dimension, (i + 1) * dimension)]) ?? names.map(() => Number.NaN)),
        ]).flat(),
      ),
  };
}

/** What a call gives, or `fallback` if it throws. */
export function orElse(call, fallback) {
  try {
    return call();
  } catch {
    return fallback;
  }
}

/** The numbers that a coverage has at a position, or nothing outside. */
export const numbersIn = (coverage, position) => orElse(() => [...coverage.evaluateAsDouble(position)]);

/** Coverages that evaluate by `numbersAt(position, coverage, description)`. */
export const evaluating = (methods, numbersAt) =>
  patching(methods, (coverage, description) =>
    evaluation(coverage, (position) => numbersAt(position, coverage, description)),
  );

/** Grids that evaluate where `move` says. It takes and gives a count of cells from the lowest outer corner. */
export const indexing = (move) =>
  evaluating('createGridCoverage', (position, coverage, grid) => {
    if (!Array.isArray(position)) return numbersIn(coverage, position);
    const { low } = grid.extent;
    const offsets = gridCoordinatesOf(grid, position).map((value, axis) => value + 0.5 - low[axis]);
    const moved = move(offsets, grid);
    const same = moved.every((value, axis) => value === offsets[axis]);
    return numbersIn(
      coverage,
      same
        ? position
        : positionOf(
            grid,
            low,
            moved.map((value) => value - 0.5),
          ),
    );
  });

/** A function that keeps its first result for each key. */
export function cached(compute, keyOf = () => 0, results = new Map()) {
  return (...args) => {
    const key = keyOf(...args);
    if (!results.has(key)) results.set(key, compute(...args));
    return results.get(key);
  };
}

export const withMatrix = (term) =>
  misreading('createGridCoverage', (grid) => ({
    gridToCRS: grid.gridToCRS.map((row, i) => row.map((value, j) => term(value, i, j, grid))),
  }));

export const onElements = (methods, changes) =>
  patching(methods, (coverage) => {
    const change = (element) => patch(element, changes(element, coverage));
    return {
      elements: [...coverage.elements].map(change),
      locate: (position) => coverage.locate(position).map(change),
    };
  });

export const placeOf = (pair) => pair.geometry.spatialElements[0].coordinates;

export const byInverseDistance = (pairs, position) => {
  const weights = pairs.map((pair) => 1 / (distanceBetween(placeOf(pair), position) ** 2 + 1e-300));
  const total = weights.reduce((a, b) => a + b);
  return Object.keys(pairs[0].value).map((name) =>
    pairs.reduce((sum, { value }, i) => sum + (value[name] * weights[i]) / total, 0),
  );
};

export const filled = (methods) =>
  evaluating(methods, (position, coverage) =>
    coverage.locate(position).length > 0
      ? numbersIn(coverage, position)
      : Object.values(coverage.find(position)[0].value),
  );

export const polygon = (ring) => ({ type: 'Polygon', coordinates: [ring] });

export const withMethod = (methods, from, to) =>
  evaluating(methods, (position, coverage, description) =>
    numbersIn(
      description.interpolation === from ? referenceFactory[methods]({ ...description, interpolation: to }) : coverage,
      position,
    ),
  );

export const firstOf = (geometry, count) => ({ ...geometry, coordinates: geometry.coordinates.slice(0, count) });

export const withPoints = (methods, change) =>
  misreading(methods, ({ points, crs }) => ({ points: points.map((point) => ({ ...point, ...change(point, crs) })) }));

export const withValues = (methods, change) =>
  withPoints(methods, ({ value }) => ({
    value: Object.fromEntries(Object.entries(value).map(([name, field]) => [name, change(field)])),
  }));

export const dropsSystem = (methods) =>
  patching(methods, (own) => ({
    evaluate: (position, fields) => own.evaluate(position.coordinates ?? position, fields),
  }));

export const inSinglePrecision = (field) => (typeof field === 'number' ? Math.fround(field) : field);

export const inSixteenBits = (methods) =>
  misreading(methods, ({ points }) => ({
    points: points.map((point, i) => ({ ...point, value: points[i % 65_536].value })),
  }));
