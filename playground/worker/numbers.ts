/** Whole numbers in full unless they are vast, and others to this many digits. */
export function formatValue(value: number, digits = 7): string {
  const rounded = Number(value.toPrecision(digits));
  if (Math.abs(value) >= 1e12) return rounded.toExponential();
  return String(Number.isInteger(value) ? value : rounded);
}

export const withUnits = (text: string, units: string | null) => (units ? `${text} ${units}` : text);

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;
