import { html } from "lit";
import type { CodeProblem } from "makedock/compiler";
import { showDialog } from "makedock/lit";
import { download } from "../../../protocol/support/download.js";
import { exportProject } from "./project-file.js";
import type { OpenProject } from "./open-project.js";

const asParagraphs = (lines: string[]) => html`${lines.map((line) => html`<p>${line}</p>`)}`;

/** Saves a Universal Hex that holds the project. If there can be none, the project's own file is on offer. */
export async function saveHex(opened: OpenProject): Promise<void> {
  const { name, project, blocks } = opened;
  const files = await project.files();
  const remarks: string[] = [];
  const onProblem = ({ severity, message }: CodeProblem): void => {
    // What the simulator's build has remarked on is in view already.
    const isNew = !opened.program?.problems.some((shown) => shown.message === message);
    if (severity === "info" && isNew) remarks.push(message);
  };
  try {
    const builder = blocks.checked({ build: () => opened.build(files, { onProblem }) });
    download({ name: `microbit-${name.replace(/\s+/g, "-")}.hex`, data: await builder.build(files) });
  } catch (error) {
    const wantsExport = await showDialog({
      heading: "No hex was saved",
      body: asParagraphs((error as Error).message.split("\n")),
      buttons: [
        { label: "Close", value: false },
        { label: "Export the project instead", value: true, kind: "primary" },
      ],
    });
    if (wantsExport) download({ name: `${name}.makedock.json`, data: exportProject(files) });
    return;
  }
  if (remarks.length === 0) return;
  await showDialog({
    heading: "The hex is saved",
    body: asParagraphs(remarks),
    buttons: [{ label: "OK", value: true }],
  });
}
