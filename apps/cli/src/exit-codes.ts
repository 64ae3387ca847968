export const EXIT = { done: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

/** Aborts at the first Ctrl-C, so that the best result so far can be written. A second one ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  process.once('SIGINT', () => {
    process.exitCode = EXIT.interrupted;
    controller.abort();
  });
  return controller.signal;
}
