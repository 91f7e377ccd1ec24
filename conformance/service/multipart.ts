import { fromBase64 } from '../runner/base64.js';
import { textIn } from './client.js';

export interface Part {
  readonly type: string;
  readonly body: Uint8Array;
}

/** The parts of a MIME multipart body. Lines may end in a bare line feed, as some servers write them. */
export function partsOf({ type, body }: Part): Part[] {
  // This decoding gives one character for each byte, so places in the text are places in the body.
  const text = `\n${new TextDecoder('latin1').decode(body)}`;
  const [, quoted, bare] = /boundary=(?:"([^"]+)"|([^;\s]+))/i.exec(type) ?? [];
  const delimiter = `\n--${quoted ?? bare}`;
  const parts: Part[] = [];
  for (let start = text.indexOf(delimiter), end = 0; start >= 0; start = end) {
    end = text.indexOf(delimiter, start + 1);
    const head = end < 0 ? undefined : /^\n.*?\r?\n\r?\n/s.exec(text.slice(start, end + 1))?.[0];
    if (!head) continue;
    const last = head.endsWith('\r\n') && text[end - 1] === '\r' ? end - 1 : end;
    const bytes = body.slice(start + head.length - 1, last - 1);
    parts.push({
      type: /^content-type:\s*(.*?)\s*$/im.exec(head)?.[1] ?? '',
      body: /^content-transfer-encoding:\s*base64/im.test(head) ? fromBase64(textIn(bytes).replace(/\s/g, '')) : bytes,
    });
  }
  return parts;
}
