import { english } from "../../../protocol/support/localize/english.js";
import { Batch } from "./batch.js";
import type { DebugPort, RunOptions } from "./debug-port.js";
import { ignoreProbeError, ProbeError } from "./usb-link.js";

const AIRCR = 0xe000ed0c;
const DHCSR = 0xe000edf0;
const DCRSR = 0xe000edf4;
const DCRDR = 0xe000edf8;
const DEMCR = 0xe000edfc;
const DEBUG_KEY = 0xa05f0000;
const DEBUG_ENABLE = 1;
const HALT = 2;
const IS_HALTED = 1 << 17;
const WAS_RESET = 1 << 25;
const SYSTEM_RESET = 0x05fa0004;
const CATCH_RESET = 1;
const WRITE_REGISTER = 1 << 16;
const THUMB = 1 << 24;

/** TIMER0's first compare register, on both chips. Any reset clears it, and no read does. */
const WITNESS = { address: 0x40008540, word: 0x4d44 };

/** The access that asks for a reset may fail though the chip obeys, so DHCSR decides whether it did. */
async function reset(port: DebugPort, before: Batch, after: (batch: Batch) => Batch): Promise<void> {
  // Reading DHCSR makes it forget earlier resets.
  await port.run(before.read(DHCSR, 1));
  const finish = (): Promise<Uint32Array> => port.run(after(new Batch().read(DHCSR, 1)));
  const [status = 0] = await port
    .run(new Batch().set(AIRCR, SYSTEM_RESET))
    .then(finish)
    .catch(async (error: unknown) => {
      ignoreProbeError(error);
      await port.connect();
      return finish();
    });
  if (!(status & WAS_RESET)) throw new ProbeError(english("The micro:bit's processor did not reset."));
}

/** Stops the core before the firmware's first instruction, with interrupts and peripherals off. */
export function resetAndHalt(port: DebugPort): Promise<void> {
  const catchReset = new Batch().set(DHCSR, DEBUG_KEY + DEBUG_ENABLE + HALT).set(DEMCR, CATCH_RESET);
  return reset(port, catchReset, (batch) => untilHalted(batch.set(WITNESS.address, WITNESS.word)));
}

/** Resets the chip, and lets its program run. */
export function resetAndRun(port: DebugPort): Promise<void> {
  return reset(port, new Batch().set(DEMCR, 0), (batch) => batch.set(DHCSR, DEBUG_KEY));
}

/** Runs the batch and gives its words, unless the chip has been reset since `resetAndHalt`. */
export async function runUnlessReset(
  port: DebugPort,
  batch: Batch,
  options?: RunOptions,
): Promise<Uint32Array> {
  const words = await port.run(batch.read(WITNESS.address, 1), options);
  if (words.at(-1) !== WITNESS.word)
    throw new ProbeError(english("The micro:bit was reset during the flash."));
  return words.slice(0, -1);
}

/** Adds to a batch a wait for the core to halt. */
export function untilHalted(batch: Batch): Batch {
  return batch.until(DHCSR, IS_HALTED, IS_HALTED);
}

/** Starts a halted core at `entry`, with these values from r0 up. */
export function call(batch: Batch, entry: number, values: number[]): Batch {
  const registers: [number, number][] = [...values.entries(), [15, entry], [16, THUMB]];
  for (const [register, value] of registers) batch.set(DCRDR, value).set(DCRSR, WRITE_REGISTER | register);
  return batch.set(DHCSR, DEBUG_KEY + DEBUG_ENABLE);
}
