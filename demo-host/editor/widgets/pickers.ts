import { html, type TemplateResult } from "lit";
import { FolderInput, Upload } from "lucide";
import { icon } from "makedock/lit";
import { showChooser } from "../../../protocol/support/page/file-input.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import type { FilesByPath } from "../app/files/disk.js";

/** A button that picks files, and one that picks a folder. The labels are for screen readers. */
export function renderPickers(
  { text, label, ...kind }: { text: string; label: string; accept: string; multiple?: boolean },
  folderLabel: string,
  onPick: (files: FilesByPath) => void,
): TemplateResult {
  const pick = async (chooser: Parameters<typeof showChooser>[0]): Promise<void> => {
    const files = await showChooser(chooser);
    if (files.length > 0)
      onPick(Object.fromEntries(files.map((file) => [file.webkitRelativePath || file.name, file])));
  };
  return html`<button aria-label=${label} @click=${() => pick(kind)}>${icon(Upload)}${text}</button>
    <button aria-label=${folderLabel} @click=${() => pick({ webkitdirectory: true })}>
      ${icon(FolderInput)}${msg("Folder")}
    </button>`;
}
