import { html, type TemplateResult } from "lit";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import type { Editor } from "../client/index.js";
import { exactText, toBase64, toMakeDockError } from "../common/shared.js";
import { showDialog } from "./widgets/dialog.js";

/** A file for the user's computer. */
interface FileToSave {
  /** The name to save it under. */
  name: string;
  /** Its contents. */
  data: string | Uint8Array;
}

/** A text area with more than this takes many seconds to lay out. */
const MOST_CHARACTERS_SHOWN = 4_000_000;

function renderToCopy({ name, data }: FileToSave): TemplateResult {
  const imageType = /\.(png|gif)$/i.exec(name)?.[1];
  if (imageType && typeof data !== "string") {
    return html`<p>${msg("Right-click or long-press the picture to save or copy it.")}</p>
      <img alt=${name} src="data:image/${imageType};base64,${toBase64(data)}" class="to-copy" />`;
  }
  if (data.length > MOST_CHARACTERS_SHOWN)
    return html`<p>${msg("It is too large to show here for copying.")}</p>`;
  const text = typeof data === "string" ? data : exactText(data)?.replace(/^\uFEFF/, "");
  const advice =
    text === undefined
      ? msg("Copy it from here instead. It is binary, and shown as Base64.")
      : msg("Copy it from here instead.");
  const selectAll = (event: Event): void => (event.target as HTMLTextAreaElement).select();
  return html`<p>${advice}</p>
    <textarea
      readonly
      dir="ltr"
      rows="10"
      wrap="off"
      aria-label=${name}
      .value=${text ?? toBase64(data as Uint8Array)}
      @focus=${selectAll}
    ></textarea>`;
}

/** Saves a file through the editor. Where that fails, as in MakeCode, says why and shows the content to copy. */
export async function saveFile(editor: Editor | undefined, file: FileToSave): Promise<void> {
  await trySaveFile(editor, file);
}

/** The same, and resolves to whether the editor saved it. */
export async function trySaveFile(editor: Editor | undefined, file: FileToSave): Promise<boolean> {
  let reason = editor?.whyNot("saveFile") ?? "";
  if (editor && !reason) {
    try {
      await editor.saveFile(file);
      return true;
    } catch (error) {
      reason = toMakeDockError(error).message;
    }
  }
  await showDialog({
    heading: file.name,
    body: html`<p class="muted">${msg("The file cannot be saved from here.")} ${translated(reason)}</p>
      ${renderToCopy(file)}`,
    buttons: [{ label: msg("Done"), value: true, kind: "primary" }],
  });
  return false;
}
