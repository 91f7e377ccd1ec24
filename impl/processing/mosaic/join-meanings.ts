import type { AttributeRecord, BandMeaning, Category } from '../../../api/index.js';

const sameCategory = (a: Category, b: Category) =>
  a.name === b.name && String(a.range) === String(b.range) && (a.kind ?? 'class') === (b.kind ?? 'class');

function joinCategories(bands: readonly BandMeaning[]): Category[] {
  const joined: Category[] = [];
  for (const category of bands.flatMap(({ categories = [] }) => categories)) {
    // What only one band takes as missing may be a value in another.
    if (
      category.kind === 'no-data' &&
      !bands.every(({ categories }) => categories?.some((other) => sameCategory(other, category)))
    )
      continue;
    const rival = joined.find(({ range }) => range[0] <= category.range[1] && category.range[0] <= range[1]);
    if (!rival) joined.push(category);
    else if (!sameCategory(rival, category) && (rival.kind !== 'quantity' || category.kind !== 'quantity'))
      throw new RangeError(
        `The sample ${Math.max(rival.range[0], category.range[0])} is "${rival.name}" in one coverage and "${category.name}" in another. Give them the same categories first.`,
      );
  }
  return joined;
}

function joinAttributes(bands: readonly BandMeaning[]): BandMeaning['attributes'] {
  if (!bands.some(({ attributes }) => attributes)) return undefined;
  const joined: Record<string, AttributeRecord> = {};
  for (const [sample, row] of bands.flatMap(({ attributes = {} }) => Object.entries(attributes))) {
    const known = joined[sample] ?? {};
    const column = Object.keys(row).find(
      (name) => Object.hasOwn(known, name) && known[name]?.valueOf() !== row[name]?.valueOf(),
    );
    if (column !== undefined)
      throw new RangeError(
        `The attribute tables disagree on "${column}" of the sample ${sample}. Give the coverages the same table first.`,
      );
    joined[sample] = { ...known, ...row };
  }
  return joined;
}

/** The first band's meaning, widened to the samples of all. It throws if one sample would mean two things. */
export function joinMeanings(bands: readonly BandMeaning[]): BandMeaning {
  const limit = (pick: typeof Math.min, end: 'minimum' | 'maximum') => {
    const value = bands.reduce((found, band) => pick(found, band[end] ?? Number.NaN), bands[0][end] ?? Number.NaN);
    return Number.isNaN(value) ? undefined : value;
  };
  return {
    ...bands[0],
    units: bands.find(({ units }) => units)?.units,
    minimum: limit(Math.min, 'minimum'),
    maximum: limit(Math.max, 'maximum'),
    categories: joinCategories(bands),
    attributes: joinAttributes(bands),
  };
}
