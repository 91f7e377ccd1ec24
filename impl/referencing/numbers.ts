/** The finite decimal number that a whole text is. `Number` would also take an empty text, `0x10` and `Infinity`. */
export function parseDecimal(text: string): number | undefined {
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

const PART = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
const SEXAGESIMAL = /* @__PURE__ */ new RegExp(`^(?:${PART}(?:[d°]|$))?(?:${PART}(?:'|$))?(?:${PART}"?)?$`, 'i');

/** The degrees of an angle as PROJ spells it: `-10.5`, `10d30'W`, `10°30'15"` or `0.18r`. */
export function parseAngle(text: string): number | undefined {
  const [, sign, body, side] = /^([+-]?)(.*?)([nsew]?)$/is.exec(text) ?? [];
  if (!/^[\d.]/.test(body) || (sign === '-' && side)) return undefined;
  const factor = sign === '-' || /[sw]/i.test(side) ? -1 : 1;
  const plain = parseDecimal(body.replace(/r$/i, ''));
  if (plain !== undefined) return factor * (/r$/i.test(body) ? (plain * 180) / Math.PI : plain);
  const parts = SEXAGESIMAL.exec(body);
  if (!parts || /\.\d*\./.test(body)) return undefined;
  const [degrees, minutes, seconds] = parts.slice(1).map((part) => Number(part ?? 0));
  return minutes <= 60 && seconds <= 60 ? factor * (degrees + minutes / 60 + seconds / 3600) : undefined;
}
