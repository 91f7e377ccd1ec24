/** A year, a month from 1 and a day from 1. The year before 1 is 0. */
export type Day = readonly [number, number, number];

/** A way to number days. Day 0 is its own 1 January 1970. */
export interface Calendar {
  /** Its name in the CF conventions. */
  readonly name: string;
  /** Whether its instants are those of `Date`. */
  readonly gregorian: boolean;
  /** A day that the calendar lacks, such as 30 February, runs on into the days after it. */
  count(day: Day): number;
  dayAt(count: number): Day;
}

const MONTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** @param leapsBefore - How many leap years there are from some fixed year up to this one. */
function calendarOf(
  name: string,
  months: readonly number[],
  leapsBefore: (year: number) => number = () => 0,
  leapMonth = 2,
): Calendar {
  const starts = months.map((_, month) => months.slice(0, month).reduce((a, b) => a + b, 0));
  const length = starts[11] + months[11];
  const count = ([year, month, day]: Day) =>
    (year - 1970) * length +
    leapsBefore(month > leapMonth ? year + 1 : year) -
    leapsBefore(1970) +
    starts[month - 1] +
    day -
    1;
  const meanYear = count([2370, 1, 1]) / 400;
  return {
    name,
    gregorian: false,
    count,
    dayAt(days) {
      let year = 1971 + Math.floor(days / meanYear);
      while (count([year, 1, 1]) > days) year--;
      let month = 12;
      while (count([year, month, 1]) > days) month--;
      return [year, month, days - count([year, month, 1]) + 1];
    },
  };
}

const everyFourth = (year: number) => Math.ceil(year / 4);
const JULIAN = calendarOf('julian', MONTHS, everyFourth);
const PROLEPTIC: Calendar = {
  ...calendarOf(
    'proleptic_gregorian',
    MONTHS,
    (year) => everyFourth(year) - Math.ceil(year / 100) + Math.ceil(year / 400),
  ),
  gregorian: true,
};

/** 4 October 1582, in the Julian calendar, was followed by 15 October in the Gregorian. */
const REFORM = PROLEPTIC.count([1582, 10, 15]);
const JULIAN_LAG = REFORM - JULIAN.count([1582, 10, 5]);
const STANDARD: Calendar = {
  name: 'standard',
  gregorian: true,
  count: (day) => (PROLEPTIC.count(day) >= REFORM ? PROLEPTIC.count(day) : JULIAN.count(day) + JULIAN_LAG),
  dayAt: (days) => (days >= REFORM ? PROLEPTIC.dayAt(days) : JULIAN.dayAt(days - JULIAN_LAG)),
};

const SPELLINGS: readonly (readonly [RegExp, Calendar])[] = [
  [/^(standard|gregorian|mixed)?$/, STANDARD],
  [/^(prolepticgregorian|iso8601)$/, PROLEPTIC],
  [/^tai$/, { ...PROLEPTIC, name: 'tai', gregorian: false }],
  [/^julian$/, JULIAN],
  [/^(noleap|365(days?)?)$/, calendarOf('noleap', MONTHS)],
  [/^(allleap|366(days?)?)$/, calendarOf('all_leap', MONTHS.with(1, 29))],
  [/^(360(days?)?|uniform30day)$/, calendarOf('360_day', new Array(12).fill(30))],
];

/** The calendar of a name, however it is spelt. */
export function calendarNamed(name: string): Calendar | undefined {
  const plain = name.toLowerCase().replace(/[\s_-]/g, '');
  return SPELLINGS.find(([spelling]) => spelling.test(plain))?.[1];
}

/** A calendar that a file defines: twelve months, and perhaps a leap day in every fourth year from `leapYear`. */
export function explicitCalendar(name: string, months: readonly number[], leapYear?: number, leapMonth = 2): Calendar {
  return calendarOf(
    name,
    months,
    leapYear === undefined ? undefined : (year) => everyFourth(year - leapYear),
    leapMonth,
  );
}
