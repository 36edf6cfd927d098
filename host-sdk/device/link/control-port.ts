import { Batch } from "./batch.js";
import type { DebugPort } from "./debug-port.js";

/** An nRF52's CTRL-AP, which is access port 1 and answers even while the chip is protected. */
const CTRL_AP = {
  RESET: 0x01000000,
  ERASEALL: 0x01000004,
  ERASEALLSTATUS: 0x01000008,
  APPROTECTSTATUS: 0x0100000c,
  IDR: 0x010000fc,
};
const IDENTITY = 0x02880000;
const WITHOUT_REVISION = 0x0fffffff;

/** A port that does not answer reads as zero, like a locked one, so its identity is checked too. */
export async function isLocked(port: DebugPort): Promise<boolean> {
  const [status, identity = 0] = await port.run(new Batch().port(CTRL_AP.APPROTECTSTATUS).port(CTRL_AP.IDR));
  return status === 0 && (identity & WITHOUT_REVISION) === IDENTITY;
}

/** Erases the flash, the UICR and the RAM. */
export async function unlock(port: DebugPort): Promise<void> {
  // In a packet of its own, so that the status has had time to say "busy".
  await port.run(new Batch().port(CTRL_AP.ERASEALL, 1));
  await port.run(new Batch().untilPort(CTRL_AP.ERASEALLSTATUS, 1, 0));
  await port.run(new Batch().port(CTRL_AP.RESET, 1));
  await port.run(new Batch().port(CTRL_AP.RESET, 0).port(CTRL_AP.ERASEALL, 0));
}
