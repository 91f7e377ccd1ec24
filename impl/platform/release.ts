let closedPort: MessagePort | undefined;

/**
 * Frees buffers now, and leaves them empty. Left to the collector, every 64 MB of them costs a collection of the whole
 * heap, and their memory is not used again while the processor still has it at hand.
 *
 * @param spared - Those among them that are still in use.
 */
export function release(buffers: readonly ArrayBufferLike[], spared: readonly ArrayBufferLike[] = []): void {
  const spent = new Set(buffers.filter((buffer) => buffer.byteLength > 0 && !spared.includes(buffer)));
  if (spent.size === 0) return;
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
  }
  closedPort.postMessage(undefined, [...spent] as ArrayBuffer[]);
}
