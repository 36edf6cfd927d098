import { MakeDockError } from "../../../protocol/errors.js";
import { english } from "../../../protocol/support/localize/english.js";
import type { HostOptions } from "../options.js";

/**
 * Sends text to the simulator and the board, or with `sim` to one of them. A board that is not connected is passed
 * over if the simulator has taken the text.
 */
export async function writeSerial(
  { device, writeToSimulator }: HostOptions,
  text: string,
  { sim, signal }: { sim?: boolean; signal?: AbortSignal },
): Promise<void> {
  const isTaken = sim !== false && writeToSimulator?.(text);
  if (isTaken && (sim || !device || device.status.state === "disconnected")) return;
  if (sim || !device)
    throw new MakeDockError(
      "disconnected",
      sim === false ? english("There is no board.") : english("There is no running simulator."),
    );
  await device.write(text, { signal });
}
