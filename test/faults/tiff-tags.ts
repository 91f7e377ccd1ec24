const WIDTHS = { 2: 1, 3: 2, 4: 4, 12: 8 };

/** A copy of one of the suite's TIFF files, and the tags of its first image, which can be changed in that copy. */
export function tagsOf(file) {
  const bytes = file.slice();
  const view = new DataView(bytes.buffer);
  const little = bytes[0] === 73;
  const big = view.getUint16(2, little) === 43;
  const word = big ? 8 : 4;
  const whole = (at, size) =>
    size === 8 ? Number(view.getBigUint64(at, little)) : view[`getUint${8 * size}`](at, little);
  const directory = whole(word, word);
  const entries = new Map();
  for (let i = 0; i < whole(directory, big ? 8 : 2); i++) {
    const entry = directory + (big ? 8 : 2) + i * (4 + 2 * word);
    const [size, count] = [WIDTHS[whole(entry + 2, 2)], whole(entry + 4, word)];
    const at = size * count > word ? whole(entry + 4 + word, word) : entry + 4 + word;
    entries.set(whole(entry, 2), { entry, size, count, at, type: size === 8 ? 'Float64' : `Uint${8 * size}` });
  }
  const get = (tag) => {
    const { count = 0, at, size, type } = entries.get(tag) ?? {};
    return Array.from({ length: count }, (_, i) => view[`get${type}`](at + i * size, little));
  };
  return {
    bytes,
    little,
    big,
    get,
    change(tag, change) {
      const { at, size, type } = entries.get(tag) ?? {};
      for (const [i, value] of get(tag).map(change).entries()) view[`set${type}`](at + i * size, value, little);
    },
    /** Gives a tag a number that means nothing. */
    hide(tag) {
      if (entries.has(tag)) view.setUint16(entries.get(tag).entry, 65_000, little);
    },
  };
}
