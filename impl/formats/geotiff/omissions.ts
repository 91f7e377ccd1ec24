import { warn } from '../../platform/warnings.js';

/** The errors that are about a part of a file. Any other, such as a lost connection, is about all of it. */
const ABOUT_A_PART = ['FormatError', 'UnsupportedError', 'UnknownCRSError'];

/** Warns of the parts of a file that are passed over, so that one which cannot be read does not stop the others. */
export class Omissions {
  constructor(private readonly file: string) {}

  /** Warns of something else about the file. */
  remark(message: string): void {
    warn(`${this.file}: ${message}`);
  }

  /** @param what - The part, as the start of a sentence. */
  note(what: string, why: string): void {
    this.remark(`${what} is passed over. ${why.replace(what, 'It')}`);
  }

  /** A handler for the failure to read a part. */
  of(what: string): (error: unknown) => undefined {
    return (error) => {
      if (!(error instanceof Error && ABOUT_A_PART.includes(error.name))) throw error;
      this.note(what, error.message);
      return undefined;
    };
  }

  /** A part, or `undefined` if it cannot be read. */
  attempt<T>(what: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      return this.of(what)(error);
    }
  }
}
