import { html } from "lit";
import type { ExtensionHost, MakeDockError } from "makedock/host";
import { showDialog } from "makedock/lit";
import { download } from "../../../protocol/support/download.js";
import { exportProject } from "./project-file.js";
import type { OpenProject } from "./open-project.js";

const asParagraphs = (lines: string[]) => html`${lines.map((line) => html`<p>${line}</p>`)}`;

const exportShown = async (name: string, host: ExtensionHost): Promise<void> =>
  download({ name: `${name}.makedock.json`, data: exportProject(await host.files()) });

const explainFailure = ({ message }: Error): Promise<unknown> =>
  showDialog({ heading: "Nothing was exported", body: message, buttons: [{ label: "Close", value: true }] });

/** Saves the hex that Flash would write, for both boards. If there can be none, the project's own file is on offer. */
export async function saveHex({ name, host }: OpenProject): Promise<void> {
  try {
    download({ name: `microbit-${name.replace(/\s+/g, "-")}.hex`, data: await host.build() });
  } catch (error) {
    if ((error as MakeDockError).code === "cancelled") return;
    const wantsExport = await showDialog({
      heading: "No hex was saved",
      body: asParagraphs((error as Error).message.split("\n")),
      buttons: [
        { label: "Close", value: false },
        { label: "Export the project instead", value: true, kind: "primary" },
      ],
    });
    if (wantsExport) await exportShown(name, host).catch(explainFailure);
  }
}
