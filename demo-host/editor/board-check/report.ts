import { english, str } from "../../../protocol/support/localize/english.js";
import type { BoardCheck, Outcome } from "./board-check.js";

/** The file name of the saved report. */
export const REPORT_NAME = "makedock-board-check.txt";

function describeStep({ title, state, notes, milliseconds }: Outcome): string[] {
  const time = milliseconds === undefined ? "" : ` (${milliseconds} ms)`;
  return [`${state.toUpperCase().padEnd(8)}${title}${time}`, ...notes.map((note) => `        ${note}`)];
}

/** Plain text for a bug report. It leaves out the board's serial number. */
export function reportOf({ board, outcomes, started, summary }: BoardCheck, browser: string): string {
  const { version, virtual, id, interfaceFirmware, usb } = board;
  const unknown = virtual ? "simulated" : "unknown";
  const name = version ? `${virtual ? "virtual " : ""}micro:bit ${version}` : "none was connected";
  return [
    "MakeDock board check",
    "",
    `Date: ${started.toISOString()}`,
    english(str`Board: ${name}${id ? `, id ${id}` : ""}`),
    english(str`Interface firmware: ${interfaceFirmware ? `DAPLink ${interfaceFirmware}` : unknown}`),
    `USB transfers: ${usb ?? unknown}`,
    `Browser: ${browser}`,
    `Result: ${summary}`,
    "",
    ...outcomes.flatMap(describeStep),
    "",
  ].join("\n");
}
