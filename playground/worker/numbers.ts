/** Whole numbers in full, and others to this many digits. */
export function formatValue(value: number, digits = 7): string {
  return String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(digits)));
}

export const withUnits = (text: string, units: string | null) => (units ? `${text} ${units}` : text);

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;
