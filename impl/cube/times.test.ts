import fc from 'fast-check';
import { expect, it } from 'vitest';
import { timeAfter } from '../../conformance/model/calendars.js';
import { calendarNamed, explicitCalendar } from './calendar.js';
import { addMonths, DAY, formatTime, parseTime } from './times.js';

const standard = calendarNamed('standard');
const span = (text, calendar = standard) => {
  const found = parseTime(text, calendar);
  return found && [found.start, found.end].map((time) => formatTime(time, calendar)).join(' ');
};

it.each(['standard', 'proleptic_gregorian', 'julian', 'noleap', 'all_leap', '360_day'])(
  'counts the %s calendar as a walk through it does',
  (name) => {
    const calendar = calendarNamed(name);
    const first = parseTime('0001-01-01', calendar).start;
    fc.assert(
      fc.property(
        fc.oneof(fc.nat(900_000), fc.integer({ min: 577_730, max: 577_745 })),
        fc.nat(86_399),
        (days, seconds) => {
          const [time, text] = [
            first + days * DAY + seconds * 1000,
            timeAfter(name, [1, 1, 1], days * 86_400 + seconds),
          ];
          expect([formatTime(time, calendar), parseTime(text, calendar).start]).toEqual([text, time]);
        },
      ),
      { seed: 1 },
    );
  },
);

it('counts Gregorian times as Date does', () => {
  for (const text of ['1969-12-31T23:59:59.250', '2400-02-29T01:02:03', '0000-03-01T00:00:00'])
    expect(parseTime(text, calendarNamed('proleptic_gregorian')).start).toBe(Date.parse(`${text}Z`));
});

it.each([
  ['2007', '2007-01-01T00:00:00 2008-01-01T00:00:00'],
  ['2007-12', '2007-12-01T00:00:00 2008-01-01T00:00:00'],
  ['20070228', '2007-02-28T00:00:00 2007-03-01T00:00:00'],
  ['1582-10-04', '1582-10-04T00:00:00 1582-10-15T00:00:00'],
  ['2007-3-5 6', '2007-03-05T06:00:00 2007-03-05T07:00:00'],
  ['1-1-1 00:00:0.0', '0001-01-01T00:00:00 0001-01-01T00:00:00.001'],
  ['1992-10-8 15:15:42 -6:00', '1992-10-08T21:15:42 1992-10-08T21:15:43'],
  ['2007-03-05T06:07+0530', '2007-03-05T00:37:00 2007-03-05T00:38:00'],
  ['1970-01-01 00:00:00 0:00', '1970-01-01T00:00:00 1970-01-01T00:00:01'],
  ['2007-03-05 UTC', '2007-03-05T00:00:00 2007-03-06T00:00:00'],
  ['2007-03-05_12:00:00', '2007-03-05T12:00:00 2007-03-05T12:00:01'],
])('takes %s to last for %s', (text, expected) => expect(span(text)).toBe(expected));

it.each(['2007-02-29', '2007-13', '1582-10-10', '2007-03-05T25:00', '2007-03-05 noon', '05.03.2007', '2007-03-00', ''])(
  'refuses "%s"',
  (text) => expect(span(text)).toBeUndefined(),
);

it('has the days of its own calendar alone', () => {
  expect(span('2007-02-30', calendarNamed('360 Days'))).toBe('2007-02-30T00:00:00 2007-03-01T00:00:00');
  expect(span('2007-01-31', calendarNamed('360_day'))).toBeUndefined();
  const own = explicitCalendar('own', new Array(12).fill(34), 1, 12);
  expect(['0005-12-35', '0006-12-35'].map((text) => span(text, own))).toEqual([
    '0005-12-35T00:00:00 0006-01-01T00:00:00',
    undefined,
  ]);
});

it('adds months by the calendar', () => {
  const later = (text, months) => formatTime(addMonths(parseTime(text, standard).start, months, standard), standard);
  expect([later('2007-01-31', 1), later('2007-01-01', 1.5), later('2007-01-15T06', -13)]).toEqual([
    '2007-02-28T00:00:00',
    '2007-02-15T00:00:00',
    '2005-12-15T06:00:00',
  ]);
});
