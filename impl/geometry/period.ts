import type { DomainObject, Period } from '../../api/index.js';

/** Throws unless the period has two valid dates, in order. */
export function requirePeriod(period: Period): Period {
  const valid = (date: unknown) => date instanceof Date && !Number.isNaN(date.getTime());
  if (!valid(period?.begin) || !valid(period.end) || period.begin > period.end) {
    throw new RangeError(`A period is { begin, end }, two dates in order, unlike ${JSON.stringify(period)}.`);
  }
  return period;
}

/** Whether an object passes a filter on time: its periods are all within `period`, or it has none. */
export function withinPeriod(object: DomainObject, period: Period | null | undefined): boolean {
  return (
    !period || (object.temporalElements ?? []).every(({ begin, end }) => begin >= period.begin && end <= period.end)
  );
}
