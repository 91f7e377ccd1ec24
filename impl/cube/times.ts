// Times are milliseconds since 1970 in their own calendar, and pass to and from text without `Date`.
import type { Calendar } from './calendar.js';

export const DAY = 86_400_000;

/** The time that a date names, from its start up to but not including its end. */
export interface TimeSpan {
  readonly start: number;
  readonly end: number;
  /** How many of year, month, day, hour, minute and second were given. */
  readonly fields: number;
}

const DATE = /^([+-]?\d{1,7})(?:[-/](\d\d?)(?:[-/](\d\d?))?)?(?=$|[T\s_Z+-]|UTC|GMT)/i;
const PACKED_DATE = /^(\d{4})(\d\d)(\d\d)(?=$|[T\sZ])/i;
const CLOCK = /^[T\s_]+(\d\d?)(?::?(\d\d?)(?::?(\d\d?(?:[.,]\d*)?))?)?/i;
const ZONE = /^\s*(?:Z|UTC?|GMT)?\s*(?:([+-]?)(\d\d?)(?::?(\d\d))?)?\s*(?:UTC|GMT)?$/i;

/** What a whole or partial date means, in the spellings of ISO 8601 and UDUNITS; `undefined` if the calendar lacks it. */
export function parseTime(text: string, calendar: Calendar): TimeSpan | undefined {
  const trimmed = text.trim().replace(/\s+/g, ' ');
  const date = PACKED_DATE.exec(trimmed) ?? DATE.exec(trimmed);
  if (!date) return undefined;
  const rest = trimmed.slice(date[0].length);
  const clock = date[3] ? CLOCK.exec(rest) : null;
  const zone = ZONE.exec(rest.slice(clock?.[0].length ?? 0));
  if (!zone || (zone[2] && !date[3])) return undefined;
  const given = [...date.slice(1), ...(clock?.slice(1) ?? [])].filter((field) => field !== undefined);
  const [year, month = 1, day = 1, hour = 0, minute = 0, second = 0] = given.map((field) =>
    Number(field.replace(',', '.')),
  );
  const [zoneHours, zoneMinutes] = [Number(zone[2] ?? 0), Number(zone[3] ?? 0)];
  if (month < 1 || month > 12 || minute > 59 || second >= 61 || zoneHours > 23 || zoneMinutes > 59) return undefined;
  if (hour > 24 || (hour === 24 && minute + second > 0)) return undefined;
  const days = calendar.count([year, month, day]);
  if (calendar.dayAt(days)[2] !== day || calendar.dayAt(days)[1] !== month) return undefined;
  const ahead = (zone[1] === '-' ? -1 : 1) * (zoneHours * 60 + zoneMinutes);
  const start = days * DAY + (hour * 60 + minute - ahead) * 60_000 + second * 1000;
  const fields = given.length;
  const end =
    fields < 3
      ? addMonths(start, fields === 1 ? 12 : 1, calendar)
      : start + [DAY, 3_600_000, 60_000, /[.,]\d/.test(given[5] ?? '') ? 1 : 1000][fields - 3];
  return { start, end, fields };
}

/** A time so many calendar months later. A day that the month lacks becomes its last, and a fraction is of the month after. */
export function addMonths(time: number, months: number, calendar: Calendar): number {
  const days = Math.floor(time / DAY);
  const [year, month, day] = calendar.dayAt(days);
  const dayOf = (later: number, date: number) => {
    const years = Math.floor((month - 1 + later) / 12);
    return calendar.count([year + years, month + later - 12 * years, date]);
  };
  const after = (later: number) => Math.min(dayOf(later, day), dayOf(later + 1, 1) - 1);
  const whole = Math.floor(months);
  return time + (after(whole) - days + (months - whole) * (after(whole + 1) - after(whole))) * DAY;
}

/** A time as `2007-02-30T12:00:00`, with milliseconds only if it has any. */
export function formatTime(time: number, calendar: Calendar): string {
  const rounded = Math.round(time);
  const days = Math.floor(rounded / DAY);
  const [year, month, day] = calendar.dayAt(days);
  const within = rounded - days * DAY;
  const pad = (value: number, digits = 2) => String(Math.floor(value)).padStart(digits, '0');
  const clock = `${pad(within / 3_600_000)}:${pad((within / 60_000) % 60)}:${pad((within / 1000) % 60)}`;
  return `${year < 0 ? '-' : ''}${pad(Math.abs(year), 4)}-${pad(month)}-${pad(day)}T${clock}${within % 1000 ? `.${pad(within % 1000, 3)}` : ''}`;
}
