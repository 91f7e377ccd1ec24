// Dates by walking through a calendar month by month.

export type CalendarName = 'standard' | 'proleptic_gregorian' | 'julian' | 'noleap' | 'all_leap' | '360_day';

/** A year, a month and a day. */
export type Day = readonly [number, number, number];

function isLeap(calendar: CalendarName, year: number): boolean {
  if (calendar === 'noleap' || calendar === 'all_leap') return calendar === 'all_leap';
  const julian = calendar === 'julian' || (calendar === 'standard' && year < 1582);
  return year % 4 === 0 && (julian || year % 100 !== 0 || year % 400 === 0);
}

function daysIn(calendar: CalendarName, year: number, month: number): number {
  if (calendar === '360_day') return 30;
  if (calendar === 'standard' && year === 1582 && month === 10) return 21;
  return month === 2 ? (isLeap(calendar, year) ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31;
}

/** The time so many seconds after the start of a day, as `2007-02-30T12:00:00`. The day is not in October 1582. */
export function timeAfter(calendar: CalendarName, start: Day, seconds: number): string {
  let [year, month, day] = start;
  const days = Math.floor(seconds / 86_400);
  for (day += days; day < 1; day += daysIn(calendar, year, month))
    [year, month] = month === 1 ? [year - 1, 12] : [year, month - 1];
  while (day > daysIn(calendar, year, month)) {
    day -= daysIn(calendar, year, month);
    year += month === 12 ? 1 : 0;
    month = (month % 12) + 1;
  }
  // The reform dropped the 5th to the 14th.
  if (daysIn(calendar, year, month) === 21 && day > 4) day += 10;
  const within = seconds - days * 86_400;
  const [mm, dd, ...clock] = [month, day, within / 3600, (within / 60) % 60, within % 60].map((part) =>
    String(Math.floor(part)).padStart(2, '0'),
  );
  return `${String(year).padStart(4, '0')}-${mm}-${dd}T${clock.join(':')}`;
}
