import { html } from "lit";
import { askToConfirm } from "../../../extensions/sdk/lit/widgets/dialog.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { readTextFile } from "../app/files/disk.js";
import { showUntilClosed } from "../widgets/prompts.js";
import { BoardCheck, type CheckOptions } from "./board-check.js";
import "./check-view.js";

/** Says what will be overwritten and, if the user agrees, runs the check in a dialog. */
export async function checkBoard({ device, builder }: CheckOptions): Promise<void> {
  let file: File | undefined;
  const choose = ({ target }: Event): void => void (file = (target as HTMLInputElement).files?.[0]);
  const agreed = await askToConfirm({
    heading: msg("Check my board"),
    body: html`<p>
        ${device.status.virtual ? msg("This flashes test programs to the virtual board for about a minute, and gives you a report to save. Nothing is sent anywhere.") : msg("This flashes test programs to the micro:bit for about a minute, and gives you a report to save. Nothing is sent anywhere.")}
      </p>
      <p class="notice warning">
        ${msg("It overwrites the board's program, MicroPython files, compass calibration, Bluetooth pairings and stored settings, and a V2's data log. Save what you want to keep first.")}
      </p>
      <label class="stack">
        ${msg("A hex of MicroPython, to try that too (optional)")}
        <input type="file" accept=".hex" @change=${choose} />
      </label>`,
    yes: msg("Overwrite and check"),
    kind: "danger",
  });
  if (!agreed) return;
  const check = new BoardCheck({ device, builder, microPython: file && (() => readTextFile(file!)) });
  const running = check.run();
  await showUntilClosed({
    heading: msg("Check my board"),
    body: html`<md-board-check .check=${check}></md-board-check>`,
  });
  check.stop();
  await running;
}
