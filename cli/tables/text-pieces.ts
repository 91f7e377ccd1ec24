import { createReadStream } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { decodeText, utf16Of } from '../../impl/formats/io/text.js';

/** The bytes of the first piece, so that most tables are checked whole. Later ones are small, and so soon collected. */
const FIRST_PIECE = 2 ** 19;
const LATER_PIECE = 2 ** 15;
/** The most bytes in one row. */
export const LONGEST_ROW = 2 ** 24;

/** The bytes of a file, or of standard input for `-`. */
export const bytesOf = (path: string, signal: AbortSignal): AsyncIterable<Uint8Array> =>
  addAbortSignal(signal, path === '-' ? process.stdin : createReadStream(path, { highWaterMark: LATER_PIECE }));

/** The error of reading a file, with its name. */
export function readingError(path: string, error: unknown): Error {
  const { code = '', message } = error as NodeJS.ErrnoException;
  const reason = { ENOENT: 'There is no such file.', EISDIR: 'It is a folder, not a file.' }[code];
  return new Error(`${path}: ${reason ?? message}`);
}

/** The index after the last line end that is sure to be whole, in bytes or in text. 0 if there is none. */
const afterLastLine = (text: Buffer | string) =>
  text.lastIndexOf('\n') + 1 || text.lastIndexOf('\r', text.length - 2) + 1;

/** Text as people save it, in pieces of whole lines that end in `\n`. The last piece, which may be empty, says so. */
export async function* textPieces(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<{ text: string; last: boolean }> {
  let held: Uint8Array[] = [];
  let [size, first, rest] = [0, true, ''];
  let wide: TextDecoder | undefined;

  function take(last: boolean): { text: string; last: boolean } {
    const bytes = Buffer.concat(held);
    if (first) {
      if (['80,75,3,4', '208,207,17,224'].includes(bytes.subarray(0, 4).join()))
        throw new Error('It is a spreadsheet or an archive. Save it as CSV.');
      const encoding = utf16Of(bytes);
      wide = encoding && new TextDecoder(encoding);
    }
    const cut = last || wide ? bytes.length : afterLastLine(bytes);
    const text = rest + (wide ? wide.decode(bytes, { stream: !last }) : decodeText(bytes.subarray(0, cut)));
    const end = last || !wide ? text.length : afterLastLine(text);
    [held, size, first, rest] = [[bytes.subarray(cut)], 0, false, text.slice(end)];
    if (bytes.length - cut + 2 * rest.length > LONGEST_ROW)
      throw new Error(`It has a line of more than ${LONGEST_ROW / 2 ** 20} MiB, which is the most for a row.`);
    return { text: text.slice(0, end).replace(/\r\n?/g, '\n').replaceAll('\x1a', ''), last };
  }

  for await (const chunk of chunks) {
    held.push(chunk);
    size += chunk.length;
    // A long line is not joined again for every chunk.
    if (size >= (first ? FIRST_PIECE : Math.max(LATER_PIECE, Math.min(2 ** 20, held[0].length + rest.length))))
      yield take(false);
  }
  yield take(true);
}
