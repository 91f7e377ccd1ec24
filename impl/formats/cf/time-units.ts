import { type Calendar, calendarNamed, explicitCalendar } from '../../cube/calendar.js';
import { addMonths, DAY, parseTime } from '../../cube/times.js';
import { warn } from '../../platform/warnings.js';
import { type Attributes, numbersOf, textOf } from './dataset.js';

/** How the numbers of an axis become times. */
export interface TimeUnits {
  readonly calendar: Calendar;
  /** NaN for a number that names no time. */
  toTime(value: number): number;
}

const LENGTHS: readonly (readonly [RegExp, number])[] = [
  [/^(ns|nanosec(ond)?s?|nsecs?)$/, 1e-6],
  [/^([uµ]s|microsec(ond)?s?|usecs?)$/, 1e-3],
  [/^(ms|millisec(ond)?s?|msecs?)$/, 1],
  [/^(s|sec(ond)?s?)$/, 1000],
  [/^min(ute)?s?$/, 60_000],
  [/^(h|hrs?|hours?)$/, 3_600_000],
  [/^(d|days?)$/, DAY],
  [/^weeks?$/, 7 * DAY],
  [/^fortnights?$/, 14 * DAY],
  [/^common_years?$/, 365 * DAY],
  [/^leap_years?$/, 366 * DAY],
  [/^julian_years?$/, 365.25 * DAY],
  [/^gregorian_years?$/, 365.2425 * DAY],
];
const SINCE = /^(?:(\d[\d.]*(?:e[+-]?\d+)?) ?)?(?:calendar )?([a-zµ_]+)(?: (?:since|after|from|ref) | ?@ ?)(.+)$/i;
/** The form in which CDO writes a date as one number. */
const ABSOLUTE = /^day as %Y%m%d(\.%f)?$/;
/** Beyond this, milliseconds are no longer whole numbers. */
const LATEST = 8e15;

const unitsOf = (attributes: Attributes) => textOf(attributes, 'units').replace(/\s+/g, ' ');

export const hasTimeUnits = (attributes: Attributes): boolean =>
  SINCE.test(unitsOf(attributes)) || ABSOLUTE.test(unitsOf(attributes));

function calendarOf(attributes: Attributes): Calendar | undefined {
  const name = textOf(attributes, 'calendar') || textOf(attributes, 'calendar_type');
  const months = numbersOf(attributes, 'month_lengths');
  const [[leapYear], [leapMonth = 2]] = ['leap_year', 'leap_month'].map((key) => numbersOf(attributes, key));
  const whole = (value: number, most: number) => Number.isInteger(value) && value >= 1 && value <= most;
  if (months.length === 12 && months.every((days) => whole(days, 99)) && whole(leapMonth, 12))
    return explicitCalendar(
      name || 'explicit',
      months,
      Number.isSafeInteger(leapYear) ? leapYear % 4 : undefined,
      leapMonth,
    );
  if (name.toLowerCase() !== 'utc') return calendarNamed(name);
  warn('Leap seconds are not counted, so a time in the utc calendar may be late by up to half a minute.');
  return calendarNamed('standard');
}

function converterOf(units: string, calendar: Calendar): ((value: number) => number) | undefined {
  if (ABSOLUTE.test(units))
    return (value) => {
      const text = String(Math.floor(value))
        .padStart(8, '0')
        .replace(/(\d\d)(\d\d)$/, '-$1-$2');
      return (parseTime(text, calendar)?.start ?? Number.NaN) + (value % 1) * DAY;
    };
  const [, factor = '1', word = '', date = ''] = SINCE.exec(units) ?? [];
  // These two calendars have no year 0, so their year -1 is the one before year 1.
  const shifted = ['standard', 'julian'].includes(calendar.name)
    ? date.replace(/^-\d+/, (year) => String(Number(year) + 1))
    : date;
  const epoch = parseTime(shifted, calendar)?.start;
  const unit = word.toLowerCase();
  const length = LENGTHS.find(([spelling]) => spelling.test(unit))?.[1];
  const months = /^(months?|mons?)$/.test(unit) ? 1 : /^(years?|yrs?|a)$/.test(unit) ? 12 : 0;
  if (epoch === undefined || !(length || months)) return undefined;
  return (value) => {
    const count = value * Number(factor);
    if (length) return epoch + count * length;
    return Math.abs(count) < 1e6 ? addMonths(epoch, count * months, calendar) : Number.NaN;
  };
}

/** The dates of an array, if it has any. Units or a calendar that cannot be read leave its numbers as they are. */
export function timeUnitsOf(attributes: Attributes, name: string): TimeUnits | undefined {
  if (!hasTimeUnits(attributes) || textOf(attributes, 'calendar').toLowerCase() === 'none') return undefined;
  const calendar = calendarOf(attributes);
  const convert = calendar && converterOf(unitsOf(attributes), calendar);
  if (!calendar || !convert) {
    const cause = calendar
      ? `its units, "${unitsOf(attributes)}", name no date of the ${calendar.name} calendar`
      : `its calendar, "${textOf(attributes, 'calendar')}", is unknown`;
    warn(`"${name}" is left as numbers: ${cause}.`);
    return undefined;
  }
  return {
    calendar,
    toTime(value) {
      const time = Math.round(convert(value));
      return Math.abs(time) < LATEST ? time : Number.NaN;
    },
  };
}
