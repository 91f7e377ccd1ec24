// What a reply to a request for data comes to.

import { Mismatch } from '../runner/outcomes.js';
import { type Cells, cellsOfCoverageJson, cellsOfImage, MOST_VALUES } from './cells.js';
import { type Client, type Request, textIn } from './client.js';
import type { Pair } from './fixtures.js';
import { type Part, partsOf } from './multipart.js';
import type { Readers } from './readers.js';

/** The server did something other than what a requirement asks. */
export class Fault extends Mismatch {
  /** The cell of the fixture that it is about. */
  cell?: Pair;

  /** @param symptom - What follows "The server" in the summary of a cause. */
  constructor(
    readonly symptom: string,
    message: string,
    expected?: unknown,
    actual?: unknown,
  ) {
    super(message, expected, actual);
  }
}

export interface Answer {
  readonly status: number;
  /** The reply in a line. */
  readonly words: string;
  /** `error` is a status of 500 or more, other than 501, which refuses. `empty` is a success with no content. */
  readonly kind: 'data' | 'empty' | 'refusal' | 'error';
  /** What its content is, whatever its label. */
  readonly format: Cells['format'] | undefined;
  /** The media type of the reply, and that of the part which holds the data. */
  readonly types: readonly [whole: string, data: string];
  /** @throws `Fault` if there are none, or they cannot be read. */
  read(): Promise<Cells>;
}

const startOf = ({ body }: Part) => textIn(body.subarray(0, 2000));
const isTiff = (part: Part) => /^(II[*+]\0|MM\0[*+])/.test(startOf(part));
const isJson = (part: Part) => /^\s*\{/.test(startOf(part));

/** The format is told from the content, so that a wrong label fails only the requirement about labels. */
export async function answerTo(client: Client, request: Request, readers: Readers): Promise<Answer> {
  const reply = await client.get(request);
  const { status } = reply;
  const parts = /^multipart\//i.test(reply.type) ? partsOf(reply) : [reply];
  const data = parts.find(isTiff) ?? parts.findLast(isJson);
  const refuses = status === 501 || (status >= 400 && status < 500) || /<(\w+:)?ExceptionReport\b/.test(startOf(reply));
  const kind =
    status >= 500 && status !== 501 ? 'error' : refuses ? 'refusal' : reply.body.length === 0 ? 'empty' : 'data';
  const words = client.describe(reply);
  async function read(): Promise<Cells> {
    if (kind === 'error')
      throw new Fault('answers with a server error', 'The server failed.', 'no server error', words);
    if (kind === 'refusal') throw new Fault('refuses a valid request', 'The server refused.', 'data', words);
    if (kind === 'empty') throw new Fault('leaves cells out', 'The reply is empty.', 'data', words);
    try {
      if (!data) throw new Error('It is neither GeoTIFF nor CoverageJSON.');
      return isTiff(data)
        ? cellsOfImage(await readers.readGeoTiff(data.body, MOST_VALUES))
        : cellsOfCoverageJson(textIn(data.body));
    } catch (error) {
      // A parser quotes a few characters, which may be part of a secret.
      const cause = error instanceof SyntaxError ? 'It is not JSON.' : (error as Error).message;
      throw new Fault('gives a malformed reply', `The reply cannot be read. ${cause}`, 'data', words);
    }
  }
  const format = data && kind === 'data' ? (isTiff(data) ? 'GeoTIFF' : 'CoverageJSON') : undefined;
  return { status, words, kind, format, types: [reply.type, data?.type ?? ''], read };
}
