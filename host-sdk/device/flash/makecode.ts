import { Batch } from "../link/batch.js";
import type { DebugPort } from "../link/debug-port.js";
import type { Chip } from "./chips.js";

/** The words that a MakeCode program starts with, on a page of its own. */
export const MAKECODE_MARK = [0x923b8e70, 0x41a815c6, 0xc96698c4, 0x9751ee75];
/** A program lies above its runtime, which is never smaller than this, and below the bootloader. */
const PROGRAM_STARTS = { V1: [0x20000, 0x3c000], V2: [0x20000, 0x77000] } as const;

/** Whether the board holds a MakeCode program, which is not disturbed by the look. */
export async function holdsMakeCode(port: DebugPort, { version, pageSize }: Chip): Promise<boolean> {
  const [from, to] = PROGRAM_STARTS[version];
  const reads = new Batch();
  for (let address = from; address < to; address += pageSize) reads.read(address, 1);
  return (await port.run(reads)).includes(MAKECODE_MARK[0]!);
}
