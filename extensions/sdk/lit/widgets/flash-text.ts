import type { FlashResult, Progress } from "../../common/shared.js";

const STAGES: Record<Progress["stage"], string> = {
  permission: "Waiting for permission",
  connecting: "Connecting",
  building: "Building",
  unlocking: "Unlocking the board",
  comparing: "Comparing",
  writing: "Writing",
  verifying: "Checking",
};

/** The stage of a flash, in words for the user. */
export function describeProgress({ stage }: Progress): string {
  return `${STAGES[stage] ?? "Working"}…`;
}

/** How a flash ended, in words for the user. */
export function describeFlash({
  method,
  pagesWritten,
  unlocked,
  reason = "",
  boardName,
}: FlashResult): string {
  const flashed = boardName ? `Flashed ${boardName}` : "Flashed";
  if (unlocked) return `${flashed}. The board was locked, so all that it held was erased first.`;
  if (method === "download") return `The hex was saved. Copy it to the MICROBIT drive. ${reason}`.trim();
  if (method === "stream") return `${flashed}.`;
  if (pagesWritten === 0) return `${flashed}: the board had this program already.`;
  return `${flashed}: ${pagesWritten} ${pagesWritten === 1 ? "page" : "pages"} written.`;
}
