/** Text from a file or a vendor, without the control characters that could drive a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

export function warn(message: string): void {
  console.error(`geocoverage: warning: ${printable(message)}`);
}

/** JSON in which an infinity is `1e999`, which parsers read back as one. `null` would say that it is missing. */
export function toJsonText(value: unknown, indent?: number): string {
  const marker = `infinity-${Math.random()}`;
  const text = JSON.stringify(
    value,
    (_, item) => (item === Infinity ? marker : item === -Infinity ? `-${marker}` : item),
    indent,
  );
  return text.replaceAll(`"${marker}"`, '1e999').replaceAll(`"-${marker}"`, '-1e999');
}

/** Draws a bar on standard error, if that is a terminal. */
export function progressBar(label: string): { update(done: number): void; clear(): void } {
  let shown = -1;
  return {
    update(done) {
      const percent = Math.floor(done * 100);
      if (!process.stderr.isTTY || percent === shown) return;
      shown = percent;
      process.stderr.write(`\r${label} [${'#'.repeat(Math.floor(percent * 0.3)).padEnd(30)}] ${percent}%`);
    },
    clear() {
      if (shown >= 0) process.stderr.write('\r\x1b[K');
    },
  };
}
