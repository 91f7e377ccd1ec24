import type { GridDescription } from '../../api/index.js';

/** What a call of the implementation threw. */
export interface Thrown {
  readonly error: unknown;
  /** Makes the call again at a position that is plainly outside, where it took one. It gives each error. */
  readonly outside?: () => Promise<unknown[]>;
}

/** The cell in which a list of values first differs. */
export interface WrongCell {
  readonly grid: Pick<GridDescription, 'gridToCRS'>;
  readonly cell: readonly number[];
}

/** The implementation gave something other than what a requirement asks. */
export class Mismatch extends Error {
  override name = 'Mismatch';
  /** What it threw in place of a result. */
  thrown?: Thrown;
  /** The first thing in which a list differs from the expected one, and those two items. */
  difference?: { readonly words: string; readonly expected?: unknown; readonly actual?: unknown };
  wrongCell?: WrongCell;

  constructor(
    message: string,
    readonly expected?: unknown,
    readonly actual?: unknown,
  ) {
    super(message);
  }
}

/** The implementation lacks a member that a case needs, or declines the case. */
export class NotImplemented extends Error {
  override name = 'NotImplemented';
  /** Set for an `UnsupportedError`, which may also be the very error that a requirement asks for. */
  thrown?: Thrown;

  /**
   * @param optional - Whether the standard lets it be absent, so that claiming its class does not make this a failure.
   * @param words - What the implementation said, if it declined.
   */
  constructor(
    readonly member: string,
    readonly optional = false,
    readonly words?: string,
  ) {
    super(words === undefined ? `${member} is not implemented.` : `${member} declined: ${words}`);
  }
}

/** A requirement, or one case of it, needs what the implementation says that it does not take. */
export class Unsupported extends Error {
  override name = 'Unsupported';
}

/** The implementation hung or its process died. No requirement may take this for an expected error. */
export class Breakdown extends Error {
  override name = 'Breakdown';
}

export function unsupportedUnless(supported: unknown, what: string): asserts supported {
  if (!supported) throw new Unsupported(`It needs ${what}.`);
}

/** Whether an error only says that something was not on offer. */
export function isDeclined(error: unknown): error is NotImplemented | Unsupported {
  return error instanceof NotImplemented || error instanceof Unsupported;
}

/** The name and the message of anything that can be thrown. */
export function errorOf(thrown: unknown): { name: string; message: string } {
  const { name = 'Thrown', message = thrown } = Object(thrown) as { name?: unknown; message?: unknown };
  return {
    name: String(name),
    message: typeof message === 'object' ? (JSON.stringify(message) ?? '') : String(message),
  };
}
