import { english, str } from "../../../../protocol/support/localize/english.js";
import type { FlashResult, Progress } from "../../common/shared.js";

const STAGES: Record<Progress["stage"], string> = {
  permission: english("Waiting for permission…"),
  connecting: english("Connecting…"),
  building: english("Building…"),
  unlocking: english("Unlocking the board…"),
  comparing: english("Comparing…"),
  writing: english("Writing…"),
  verifying: english("Checking…"),
};

/** The stage of a flash, in words for the user. */
export function describeProgress({ stage }: Progress): string {
  return STAGES[stage] ?? english("Working…");
}

/** How a flash ended, in words for the user. */
export function describeFlash({
  method,
  pagesWritten,
  unlocked,
  reason = "",
  boardName,
}: FlashResult): string {
  if (method === "download" && !unlocked)
    return `${english("The hex was saved. Copy it to the MICROBIT drive.")} ${reason}`.trim();
  const flashed = boardName ? english(str`Flashed ${boardName}.`) : english("Flashed.");
  if (unlocked) return `${flashed} ${english("The board was locked, so all that it held was erased first.")}`;
  if (method === "stream") return flashed;
  if (pagesWritten === 0) {
    return boardName
      ? english(str`Flashed ${boardName}: the board had this program already.`)
      : english("Flashed: the board had this program already.");
  }
  return boardName
    ? english(str`Flashed ${boardName}: {${pagesWritten}, plural, one {# page} other {# pages}} written.`)
    : english(str`Flashed: {${pagesWritten}, plural, one {# page} other {# pages}} written.`);
}
