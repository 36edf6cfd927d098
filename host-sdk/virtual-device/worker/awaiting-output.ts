import type { VirtualMicrobit } from "../virtual-microbit.js";

/** A poll is also how the driver's loop learns that the board has gone. */
const LONGEST_WAIT_MS = 2000;

/**
 * Gives a function that resolves once the board has printed since it last did. Polling a silent board costs
 * more than running its program.
 */
export function awaitingOutput(virtual: VirtualMicrobit): () => Promise<void> {
  let hasPrinted = false;
  /** The loop of a closed connection may still be waiting beside that of the next. */
  const waiting = new Set<() => void>();
  virtual.onSerial(() => {
    hasPrinted = true;
    for (const wake of waiting) wake();
  });
  return async () => {
    if (!hasPrinted)
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          waiting.delete(wake);
          clearTimeout(timer);
          resolve();
        };
        const timer = setTimeout(wake, LONGEST_WAIT_MS);
        waiting.add(wake);
      });
    hasPrinted = false;
  };
}
