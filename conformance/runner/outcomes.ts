/** The implementation gave something other than what a requirement asks. */
export class Mismatch extends Error {
  override name = 'Mismatch';

  constructor(
    message: string,
    readonly expected?: unknown,
    readonly actual?: unknown,
  ) {
    super(message);
  }
}

/** The implementation lacks a member that a requirement needs. */
export class NotImplemented extends Error {
  override name = 'NotImplemented';

  /** @param optional - Whether the standard lets it be absent, so that claiming its class does not make this a failure. */
  constructor(
    readonly member: string,
    readonly optional = false,
  ) {
    super(`${member} is not implemented.`);
  }
}

/** The implementation says that it does not take what a requirement would give it. */
export class Unsupported extends Error {
  override name = 'Unsupported';
}

/** The implementation hung or its process died. No requirement may take this for an expected error. */
export class Breakdown extends Error {
  override name = 'Breakdown';
}

export function unsupportedUnless(supported: unknown, what: string): void {
  if (!supported) throw new Unsupported(`It needs ${what}.`);
}
