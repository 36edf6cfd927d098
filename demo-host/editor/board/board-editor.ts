import type { Builder, ExtensionHost, ProjectFiles } from "makedock/host";
import type { ProjectStore } from "makedock/project";
import { english } from "../../../protocol/support/localize/english.js";
import type { ProjectParts } from "./parts/project-parts.js";

/** What the board's panel needs of the editor around it. */
export interface BoardEditor {
  host: ExtensionHost;
  builder: Builder;
  parts: ProjectParts;
  store: ProjectStore;
  examples: Record<string, ProjectFiles>;
  /** Opens an extension in the dock, if the project has it. */
  openExtension(name: string): Promise<void>;
}

/** Shows a file in the project's chart. */
export async function openInChart(editor: BoardEditor, file: File): Promise<void> {
  await editor.openExtension("chart");
  const frame = editor.host.frames.find(({ name }) => name === "chart");
  if (!frame) throw new Error(english("This project has no chart. Add the package chart, under Packages."));
  await frame.ready;
  const message = { type: "makedock/chart/open", file };
  frame.element.contentWindow?.postMessage(message, new URL(frame.url).origin);
}
