// The reference, with every description a little wrong, so that the suite has much to shrink.
import { referenceFactory } from 'geocoverage';

const shifted = (list) => Array.from(list, (_, i) => list[Math.max(0, i - 1)]);

function spoil(value, key) {
  if (value?.constructor !== Object && !Array.isArray(value)) return value;
  if (key === 'values') return shifted(value);
  if (key === 'gridToCRS') return value.with(0, value[0].with(-1, value[0].at(-1) + value[0][0] / 2));
  if (key === 'value')
    return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, field > 3 ? field + 1 : field]));
  if (Array.isArray(value)) return value.map((item) => spoil(item));
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, spoil(item, name)]));
}

export default {
  name: 'failing-vendor',
  factory: Object.fromEntries(
    Object.entries(referenceFactory).map(([name, make]) => [name, (first, ...rest) => make(spoil(first), ...rest)]),
  ),
};
