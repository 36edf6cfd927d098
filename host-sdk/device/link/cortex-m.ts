import { Batch } from "./batch.js";

const AIRCR = 0xe000ed0c;
const DHCSR = 0xe000edf0;
const DCRSR = 0xe000edf4;
const DCRDR = 0xe000edf8;
const DEMCR = 0xe000edfc;
const DEBUG_KEY = 0xa05f0000;
const DEBUG_ENABLE = 1;
const HALT = 2;
const IS_HALTED = 1 << 17;
const SYSTEM_RESET = 0x05fa0004;
const CATCH_RESET = 1;
const WRITE_REGISTER = 1 << 16;
const THUMB = 1 << 24;

/** Stops the core before the firmware's first instruction, with interrupts and peripherals off. */
export function resetAndHalt(): Batch {
  return new Batch()
    .set(DHCSR, DEBUG_KEY + DEBUG_ENABLE + HALT)
    .set(DEMCR, CATCH_RESET)
    .set(AIRCR, SYSTEM_RESET);
}

export function resetAndRun(): Batch {
  return new Batch().set(DEMCR, 0).set(AIRCR, SYSTEM_RESET).set(DHCSR, DEBUG_KEY);
}

export function untilHalted(batch: Batch): Batch {
  return batch.until(DHCSR, IS_HALTED, IS_HALTED);
}

/** Starts a halted core at `entry`, with these values from r0 up. */
export function call(batch: Batch, entry: number, values: number[]): Batch {
  const registers: [number, number][] = [...values.entries(), [15, entry], [16, THUMB]];
  for (const [register, value] of registers) batch.set(DCRDR, value).set(DCRSR, WRITE_REGISTER | register);
  return batch.set(DHCSR, DEBUG_KEY + DEBUG_ENABLE);
}
