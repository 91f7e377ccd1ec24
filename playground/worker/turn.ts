/** Lets the worker read its messages, and throws if one of them superseded this work. Awaiting a promise would not. */
export async function takeTurn(signal: AbortSignal): Promise<void> {
  await new Promise((resume) => setTimeout(resume));
  signal.throwIfAborted();
}
