const ISO_DATE =
  /^(\d{4}|[+-]\d{4,6})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?(?:Z|([+-])(\d\d)(?::?(\d\d))?)?)?)?)?$/i;

/**
 * The instant that an ISO 8601 text names, or the start of its year, month or day. Without a zone it is in UTC.
 * `new Date` would take the reader's zone, guess at other spellings, and turn 30 February into March.
 */
export function parseIsoDate(text: string): Date | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return undefined;
  const [year, month, day, hour, minute, second, , , zoneHours, zoneMinutes] = match
    .slice(1)
    .map((part, i) => Number(part ?? (i < 3 ? 1 : 0)));
  const milliseconds = Math.round(Number(`0.${match[7] ?? 0}`) * 1000);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const onTheClock = hour === 24 ? minute + second + milliseconds === 0 : hour < 24 && minute < 60 && second < 60;
  if (date.getUTCMonth() !== month - 1 || !onTheClock || zoneHours > 23 || zoneMinutes > 59) return undefined;
  const zone = (match[8] === '-' ? -1 : 1) * (zoneHours * 60 + zoneMinutes);
  return Number.isNaN(date.setUTCHours(hour, minute - zone, second, milliseconds)) ? undefined : date;
}
