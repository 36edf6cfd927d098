import type { VirtualMicrobit } from "../virtual-microbit.js";

/** A poll is also how the driver's loop learns that the board has gone. */
const LONGEST_WAIT_MS = 250;

/**
 * Gives a function that resolves once the board has printed since it last did. Polling a silent board costs
 * more than running its program.
 */
export function awaitingOutput(virtual: VirtualMicrobit): () => Promise<void> {
  let hasPrinted = false;
  let wake: (() => void) | undefined;
  virtual.onSerial(() => {
    hasPrinted = true;
    wake?.();
  });
  return async () => {
    if (!hasPrinted) {
      let timer;
      await new Promise<void>((resolve) => (timer = setTimeout((wake = resolve), LONGEST_WAIT_MS)));
      clearTimeout(timer);
    }
    wake = undefined;
    hasPrinted = false;
  };
}
