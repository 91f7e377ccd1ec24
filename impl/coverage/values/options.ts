/** The keys of `WorkOptions`. */
export const WORK_OPTIONS = ['signal', 'scheduler', 'onProgress'];

/** The keys of `ReadOptions` and `WorkOptions`. */
export const READ_OPTIONS = ['envelope', 'resolution', 'bands', ...WORK_OPTIONS];

/** The keys of `CoverageOptions`. */
export const COVERAGE_OPTIONS = ['name', 'metadata', 'sources', 'commonPointRule'];

/** The keys of `GridCoverageOptions`. */
export const GRID_OPTIONS = [...COVERAGE_OPTIONS, 'interpolation', 'gridPacking'];

/** Refuses an option that is not among these, since a misspelt one would otherwise change nothing and say nothing. */
export function requireOptions(name: string, options: object | undefined, known: readonly string[]): void {
  const [unknown] =
    Object.entries(options ?? {}).find(([key, value]) => value !== undefined && !known.includes(key)) ?? [];
  if (unknown) throw new RangeError(`${name} has no option "${unknown}". It takes ${known.join(', ')}.`);
}

/** Only those of the options that have these keys. */
export function pickOptions<Options extends object>(options: Options, keys: readonly string[]): Partial<Options> {
  return Object.fromEntries(Object.entries(options).filter(([key]) => keys.includes(key))) as Partial<Options>;
}
