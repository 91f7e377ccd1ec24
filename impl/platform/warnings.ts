const printed = new Set<string>();
let handler: ((message: string) => void) | undefined;

/**
 * Chooses where warnings go. A warning says that the work went on without something, such as a part of a file that could
 * not be read or kept. Until this is called, each different one is printed once with `console.warn`.
 *
 * @param next - Gets every warning. If it throws, the call that warned fails. `undefined` brings the printing back.
 * @example
 * ```ts
 * import { encodeGeoTiff, readGeoTiff, setWarningHandler } from 'geocoverage';
 *
 * const warnings: string[] = [];
 * setWarningHandler((message) => warnings.push(message));
 * const dem = await readGeoTiff('dem.tif');
 * await encodeGeoTiff(dem.with({ bands: [{ categories: [{ name: 'sea', range: [0, 0] }] }] }));
 * setWarningHandler(undefined);
 * console.log(warnings.length); // → 1
 * ```
 */
export function setWarningHandler(next: ((message: string) => void) | undefined): void {
  if (next !== undefined && typeof next !== 'function')
    throw new TypeError('setWarningHandler takes a function, or undefined.');
  handler = next;
}

/** Tells the user that the work goes on without something. The message names it. */
export function warn(message: string): void {
  // A message may quote a file, whose control characters could drive a terminal.
  const text = message.replace(/\p{Cc}/gu, '\uFFFD');
  if (handler) handler(text);
  else if (!printed.has(text)) {
    if (printed.size >= 1000) printed.clear();
    printed.add(text);
    console.warn(`geocoverage: warning: ${text}`);
  }
}

/** Warns of each option that is not among these, where refusing it would break a program that works. */
export function warnOfOptions(name: string, options: object | undefined, known: readonly string[]): void {
  for (const [key, value] of Object.entries(options ?? {}))
    if (value !== undefined && !known.includes(key))
      warn(`${name} has no option "${key}". It takes ${known.join(', ')}.`);
}
