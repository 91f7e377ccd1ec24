/** Gives a whole number from 0 up to, but not including, `below`. */
export type Random = (below: number) => number;

/** The same seed and run give the same numbers, whatever other runs there are. */
export function seededRandom(seed: number, run: number): Random {
  let state = Math.imul(seed, 0x9e3779b1) ^ Math.imul(run + 1, 0x85ebca6b);
  return (below) => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return Math.floor((((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32) * below);
  };
}

export const pick = <T>(items: readonly T[], random: Random): T => items[random(items.length)];

const INTEGERS = [0, 1, 2, 3, 7, 8, 16, 127, 255, 256, 32_767, 65_535, 2 ** 16, 2 ** 24, 2 ** 31 - 1, 2 ** 32 - 1];

/** A copy with up to four faults: a byte, an integer of either byte order, a moved run of bytes, or a lost end. */
export function mutateBytes(sample: Uint8Array, random: Random): Uint8Array {
  const bytes = new Uint8Array(sample);
  const view = new DataView(bytes.buffer);
  for (let left = 1 + random(4); left > 0; left--) {
    const [at, kind] = [random(bytes.length - 3), random(20)];
    if (kind < 5) bytes[at] ^= 1 << random(8);
    else if (kind < 10) bytes[at] = random(256);
    else if (kind < 14) view.setUint16(at & ~1, pick(INTEGERS, random), random(4) > 0);
    else if (kind < 17) view.setUint32(at & ~1, pick(INTEGERS, random), random(4) > 0);
    else if (kind < 19) bytes.copyWithin(random(bytes.length), at, at + 1 + random(24));
    else return bytes.slice(0, at);
  }
  return bytes;
}

const WORDS = [
  ...'0 -0 -1 90 91 1e308 -1e308 1e-320 1e999 NaN 0x10 1,5 4294967296 __proto__ constructor null'.split(' '),
  ...'"\'[](){}<>&,=+@| \n\0',
  '',
];

/** A copy with up to three faults, each in a number, word or sign: replaced, lost with its neighbours, or repeated. */
export function mutateText(sample: string, random: Random): string {
  const tokens = sample.match(/-?[\d.]+|\w+|./gs) ?? [];
  for (let left = 1 + random(3); left > 0; left--) {
    const numbers = tokens.flatMap((token, i) => (/^-?\d/.test(token) ? [i] : []));
    const [at, kind] = [random(tokens.length), random(20)];
    if (kind < 7 && numbers.length > 0) tokens[pick(numbers, random)] = pick(WORDS.slice(0, 13), random);
    else if (kind < 11) tokens[at] = pick(WORDS, random);
    else if (kind < 15) tokens[at] = pick(tokens, random) ?? '';
    else if (kind < 19) tokens.splice(at, 1 + random(8));
    // A long repeat shows a pattern that backtracks.
    else
      tokens.splice(
        at,
        0,
        tokens
          .slice(at, at + 1 + random(4))
          .join('')
          .repeat(pick([2, 40, 20_000], random)),
      );
  }
  return tokens.join('');
}

const JSON_VALUES = [null, true, 0, -1, 0.5, 1e9, 1e308, '', 'x', 'constructor', [], [[]], [null], {}];

/** A copy in which up to three members are lost, or replaced by an odd value or by another member. */
export function mutateJson<T>(sample: T, random: Random): T {
  const root = { value: structuredClone(sample) };
  const membersOf = (parent: unknown): [Record<string, unknown>, string][] =>
    typeof parent === 'object' && parent !== null
      ? Object.entries(parent).flatMap(([key, value]) => [
          [parent as Record<string, unknown>, key],
          ...membersOf(value),
        ])
      : [];
  for (let left = 1 + random(3); left > 0; left--) {
    const members = membersOf(root);
    const [[parent, key], [donor, other], kind] = [pick(members, random), pick(members, random), random(4)];
    if (kind > 0 || parent === root)
      parent[key] = structuredClone(kind === 1 ? donor[other] : pick(JSON_VALUES, random));
    else if (Array.isArray(parent)) parent.splice(Number(key), 1);
    else delete parent[key];
  }
  return root.value;
}
