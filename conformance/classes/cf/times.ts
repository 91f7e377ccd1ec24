// Calendars, and the units of time.
import fc from 'fast-check';
import { fileOf, latitudes, longitudes, whole } from '../../arbitraries/cubes.js';
import { coordinatesOf, openFile } from '../../checks/cubes.js';
import { type CalendarName, type Day, timeAfter } from '../../model/calendars.js';
import { expectSame } from '../../runner/expect.js';
import { requirementsOf } from '../../runner/requirement.js';

const requirement = requirementsOf('cf', 'openCube');
const PLANE = [latitudes([40, 41]), longitudes([10, 11])];

interface TimeCase {
  readonly attributes: Readonly<Record<string, string>>;
  readonly values: readonly number[];
  readonly dates: readonly string[];
}

const onTimes = (id: string, statement: string, cases: fc.Arbitrary<TimeCase>) =>
  requirement({
    id: `cf/${id}`,
    covers: ['CubeAxisBase.coordinates'],
    statement,
    effort: 0.1,
    given: () => cases.map(({ dates, ...time }) => ({ file: fileOf([{ name: 'time', ...time }, ...PLANE]), dates })),
    check: async ({ file, dates }, factory) =>
      expectSame(await coordinatesOf(await openFile(factory, file), 'time'), dates, 'The list of dates'),
  });

/**
 * Days from the start of a year: around the end of its February, and about `far` days on.
 *
 * @param names - What the file calls the calendar. An empty name leaves the attribute out.
 */
const inCalendar = (calendar: CalendarName, names: readonly string[], years = [1900, 2000, 2003, 2100], far = 1500) =>
  fc.tuple(fc.constantFrom(...names), fc.constantFrom(...years), whole(0, 400)).map(([name, year, more]): TimeCase => {
    const values = [0, 58, 59.5, 60, far + more];
    return {
      attributes: {
        units: `days since ${String(year).padStart(4, '0')}-01-01 00:00:00`,
        ...(name && { calendar: name }),
      },
      values,
      dates: values.map((value) => timeAfter(calendar, [year, 1, 1], value * 86_400)),
    };
  });

/** @param after - The seconds from the start of 5 March 2001 in UTC to the time that the units name. */
function counted(units: string, seconds: number, after: number, last: number): TimeCase {
  const [values, day]: [number[], Day] = [
    [-2, 0, last],
    [2001, 3, 5],
  ];
  return {
    attributes: { units, calendar: 'standard' },
    values,
    dates: values.map((value) => timeAfter('standard', day, after + value * seconds)),
  };
}

const UNITS = Object.entries({
  days: 86_400,
  day: 86_400,
  d: 86_400,
  hours: 3600,
  hr: 3600,
  h: 3600,
  minutes: 60,
  min: 60,
  seconds: 1,
  sec: 1,
  s: 1,
});
const EPOCHS = Object.entries({
  '2001-03-05': 0,
  '2001-3-5': 0,
  '2001-3-5 6:7:8': 22_028,
  '2001-03-05 06:07:08.0': 22_028,
  '2001-03-05T06:07:08Z': 22_028,
});
const ZONES = Object.entries({ '-6:00': -360, '-06:00': -360, '+05:30': 330, '+0100': 60, '-6': -360 });

export const timeRequirements = [
  onTimes(
    'standard-calendar',
    'In the standard calendar, which is the default, 2000 is a leap year and 1900 is none.',
    inCalendar('standard', ['standard', 'gregorian', '']),
  ),
  onTimes(
    'calendar-reform',
    'The standard calendar is Julian until 4 October 1582, and goes on with 15 October.',
    inCalendar('standard', ['standard'], [1500, 1580], 30_500),
  ),
  onTimes(
    'proleptic-calendar',
    'The proleptic_gregorian calendar is Gregorian before 1582 too.',
    inCalendar('proleptic_gregorian', ['proleptic_gregorian'], [1500, 1580], 30_500),
  ),
  onTimes(
    'julian-calendar',
    'In the julian calendar every fourth year is a leap year.',
    inCalendar('julian', ['julian']),
  ),
  onTimes(
    'noleap-calendar',
    'In the noleap or 365_day calendar no year is a leap year.',
    inCalendar('noleap', ['noleap', '365_day']),
  ),
  onTimes(
    'all-leap-calendar',
    'In the all_leap or 366_day calendar every year is a leap year.',
    inCalendar('all_leap', ['all_leap', '366_day']),
  ),
  onTimes('360-day-calendar', 'In the 360_day calendar every month has 30 days.', inCalendar('360_day', ['360_day'])),
  onTimes(
    'time-units',
    'Time is counted in days, hours, minutes or seconds, spelt out or abbreviated.',
    fc
      .tuple(fc.constantFrom(...UNITS), whole(1, 5000))
      .map(([[unit, seconds], last]) => counted(`${unit} since 2001-03-05 00:00:00`, seconds, 0, last)),
  ),
  onTimes(
    'time-origin',
    'The origin of time may have a time of day, and need not have leading zeros.',
    fc
      .tuple(fc.constantFrom(...EPOCHS), whole(1, 5000))
      .map(([[epoch, after], last]) => counted(`hours since ${epoch}`, 3600, after, last)),
  ),
  onTimes(
    'time-zone',
    'The origin of time may be in another zone than UTC.',
    fc
      .tuple(fc.constantFrom(...ZONES), whole(1, 5000))
      .map(([[zone, ahead], last]) =>
        counted(`hours since 2001-03-05 12:00:00 ${zone}`, 3600, 43_200 - 60 * ahead, last),
      ),
  ),
];
