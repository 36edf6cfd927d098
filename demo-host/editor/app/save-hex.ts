import { html } from "lit";
import type { MakeDockError } from "makedock/host";
import { askToConfirm } from "../../../extensions/sdk/lit/widgets/dialog.js";
import { download } from "../../../protocol/support/page/download.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { saveExport } from "../storage/exports.js";
import type { OpenProject } from "./open-project.js";

const asParagraphs = (lines: string[]) => html`${lines.map((line) => html`<p>${translated(line)}</p>`)}`;

/** Saves the hex that Flash would write, for both boards. If there can be none, the project's own file is on offer. */
export async function saveHex(opened: OpenProject): Promise<void> {
  const { name, host } = opened;
  try {
    download({ name: `microbit-${name.replace(/\s+/g, "-")}.hex`, data: await host.build() });
  } catch (error) {
    if ((error as MakeDockError).code === "cancelled") return;
    const wantsExport = await askToConfirm({
      heading: msg("No hex was saved"),
      body: asParagraphs((error as Error).message.split("\n")),
      no: msg("Close"),
      yes: msg("Export the project instead"),
    });
    if (wantsExport) await saveExport(opened);
  }
}
