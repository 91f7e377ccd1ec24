import { once } from 'node:events';
import { fstatSync, writeSync } from 'node:fs';
import { printable } from './terminal.js';

/** Makes a failed write to standard output end the command with a message and the status 2, whoever wrote. */
export function guardOutput(): void {
  // To a file, Node writes once and ignores how much was taken, so a disk that fills up would go unnoticed.
  if (fstatSync(1).isFile()) {
    process.stdout._write = (chunk: Buffer, _encoding, done) => {
      try {
        for (let at = 0; at < chunk.length; ) at += writeSync(1, chunk, at);
      } catch (error) {
        return done(error as Error);
      }
      done();
    };
  }
  process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early, which is no failure of ours.
    if (code === 'EPIPE') process.exit();
    console.error(
      `geocoverage: Cannot write all of the output: ${code === 'ENOSPC' ? 'the disk is full' : printable(message)}.`,
    );
    process.exit(2);
  });
}

/** Writes to standard output, and waits while its reader lags, so that long output does not pile up in memory. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}
