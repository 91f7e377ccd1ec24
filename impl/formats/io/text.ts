import { FormatError } from '../../../api/index.js';

/** The characters of Windows-1252 from 0x80 to 0x9f. Some Node releases decode that encoding as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Which UTF-16 a text is in, if any, judged by its first bytes. */
export function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const head = bytes.subarray(0, 64);
  const zeros = (parity: number) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length > head.length / 4;
  if ((head[0] === 0xff && head[1] === 0xfe) || zeros(1)) return 'utf-16le';
  return (head[0] === 0xfe && head[1] === 0xff) || zeros(0) ? 'utf-16be' : undefined;
}

/** Text as people save it: UTF-8 or UTF-16, with or without a byte order mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Of(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  }
}

/** A number as C programs print it, which includes `nan`, `-inf` and `1.#INF`. A decimal comma is taken too. */
export function parseCNumber(text: string, what: string): number {
  const trimmed = text.trim().toLowerCase();
  if (/^[+-]?([qs]?nan(\(\w*\))?|1\.#(qnan|snan|ind)0*(e\+?0+)?)$/.test(trimmed)) return Number.NaN;
  if (/^[+-]?(inf(inity)?|1\.#inf0*(e\+?0+)?)$/.test(trimmed)) return trimmed.startsWith('-') ? -Infinity : Infinity;
  if (!/^[+-]?(\d+([.,]\d*)?|[.,]\d+)([ed][+-]?\d+)?$/.test(trimmed))
    throw new FormatError(`${what} is "${text.trim().slice(0, 40)}", which is no number.`);
  return Number(trimmed.replace(',', '.').replace('d', 'e'));
}
