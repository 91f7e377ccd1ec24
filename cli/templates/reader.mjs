// An adapter for `geocoverage check`. It should translate calls and repair nothing, so that what fails is the library.
/*: import { defineAdapter } from 'geocoverage/conformance';*/

/** A stand-in, so that this file runs as it is. Import your library in its place. It reads plain strips of bytes. */
function decode(bytes /*: : Uint8Array*/) {
  const file = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [directory, tags] = [file.getUint32(4, true), new Map()];
  for (let at = directory + 2; at < directory + 2 + 12 * file.getUint16(directory, true); at += 12) {
    const [size, length] = [file.getUint16(at + 2, true) === 3 ? 2 : 4, file.getUint32(at + 4, true)];
    const start = size * length > 4 ? file.getUint32(at + 8, true) : at + 8;
    const read = (i /*: : number*/) =>
      size === 2 ? file.getUint16(start + 2 * i, true) : file.getUint32(start + 4 * i, true);
    tags.set(file.getUint16(at, true), () => Array.from({ length }, (_, i) => read(i)));
  }
  const [offsets, lengths, [bands]] /*: : number[][]*/ = [273, 279, 277].map((tag) => tags.get(tag)?.() ?? [1]);
  const samples = offsets.flatMap((offset, i) => [...bytes.subarray(offset, offset + lengths[i])]);
  return Array.from({ length: bands }, (_, band) => samples.filter((_, i) => i % bands === band));
}

export default {
  name: 'my-library',
  version: '0.0.0',

  // What the library can be given. Delete each line that it does not need, and more is generated.
  supports: { dataTypes: ['uint8'], fileForms: [], features: [] },

  functions: {
    // Gives the stored samples: an array for each band, row after row. If the library also places a file on the Earth,
    // write factory.readGeoTiff(bytes) in place of this, and give an object with an envelope and evaluateAsDouble.
    decodeGeoTiff: (bytes) => decode(bytes),
  },
};
