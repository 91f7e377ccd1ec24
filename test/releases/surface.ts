// Compares a file of surface/ with that of a release, line by line within each declaration or command.

/** A line of a release that a compatible, wider one has replaced. Lines are given without their indentation. */
export interface Replacement {
  /** The names that enclose the line, such as `Coverage` or `geocoverage check`; empty for a line at the top. */
  readonly within: string;
  readonly was: string;
  readonly now: string;
  /** Where the line is now, if it has moved to a type that `within` extends. */
  readonly nowWithin?: string;
  /** Why every program that used the old line still works. */
  readonly reason: string;
}

export interface Line {
  readonly within: string;
  readonly text: string;
}

const KEYWORDS = /^((export|declare|abstract|class|interface|type|function|const|protected|static|readonly|get|set) )*/;

/** What a line declares: a command, a flag, a type or a member. A line that closes a bracket has no name. */
function nameOf(text: string): string {
  return (/^geocoverage \S+|--[\w-]+/.exec(text) ?? /^[\w$/[\].-]*/.exec(text.replace(KEYWORDS, '')))?.[0] ?? '';
}

/** Each line, with the names of the less indented lines above it. */
export function linesOf(file: string): Line[] {
  const open: { indent: number; name: string }[] = [];
  return file
    .split(/\r?\n/)
    .filter((line) => line.trim())
    .map((line) => {
      const [indent, text] = [line.search(/\S/), line.trim()];
      // A closing bracket, with a return type perhaps, belongs to the line that opened it.
      const closes = text.startsWith('}');
      while ((open.at(-1)?.indent ?? -1) >= indent + Number(closes)) open.pop();
      const within = open.map(({ name }) => name).join('.');
      if (!closes) open.push({ indent, name: nameOf(text) });
      return { within, text };
    });
}

const describe = ({ within, text }: Line): string => (within ? `${within}: ${text}` : text);

/** The lines of `released` that `current` has neither kept nor replaced. */
export function lostLines(released: string, current: string, replacements: readonly Replacement[] = []): string[] {
  const lines = linesOf(current).map(describe);
  const unclaimed = [...lines];
  const claim = (line: string): boolean => {
    const index = unclaimed.indexOf(line);
    return index >= 0 && unclaimed.splice(index, 1).length > 0;
  };
  const replaced = ({ within, text }: Line): boolean =>
    replacements.some(
      ({ was, now, nowWithin = within, ...entry }) =>
        entry.within === within &&
        was === text &&
        nameOf(now) === nameOf(was) &&
        lines.includes(describe({ within: nowWithin, text: now })),
    );
  return linesOf(released)
    .filter((line) => !claim(describe(line)) && !replaced(line))
    .map(describe);
}

/** The requirements of `released` that are gone, or that were recommended and have become mandatory. */
export function lostRequirements(released: string, current: string): string[] {
  const lines = new Set(current.split(/\r?\n/));
  return released
    .split(/\r?\n/)
    .filter((line) => line && !lines.has(line) && !lines.has(line.replace(/ mandatory$/, ' recommended')));
}

/** The members that types of `released` have gained and that are not optional, so that older implementations lack them. */
export function newObligations(released: string, current: string): string[] {
  const before = linesOf(released);
  const types = new Set(before.map(({ within }) => within));
  const members = new Set(before.map(({ within, text }) => `${within}.${nameOf(text)}`));
  return linesOf(current)
    .filter(({ within, text }) => within && types.has(within) && !members.has(`${within}.${nameOf(text)}`))
    .filter(({ text }) => !text.replace(KEYWORDS, '').startsWith(`${nameOf(text)}?`))
    .map(describe);
}
