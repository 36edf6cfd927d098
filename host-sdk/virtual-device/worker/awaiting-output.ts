import { sleep } from "../../../protocol/support/waiting.js";
import type { VirtualMicrobit } from "../virtual-microbit.js";

/** A poll is also how the driver's loop learns that the board has gone. */
const LONGEST_WAIT_MS = 2000;

/**
 * Gives a function that resolves once the board has printed since it last did. Polling a silent board costs
 * more than running its program.
 */
export function awaitingOutput(virtual: VirtualMicrobit): () => Promise<void> {
  let printed = new AbortController();
  // Without a reason, an exception would be made for every byte.
  virtual.onSerial(() => printed.abort("printed"));
  return async () => {
    await sleep(LONGEST_WAIT_MS, printed.signal).catch(() => {});
    // The loop of a closed connection may still be waiting beside that of the next.
    if (printed.signal.aborted) printed = new AbortController();
  };
}
