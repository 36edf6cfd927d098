import { html, type TemplateResult } from "lit";
import { Blocks, Code } from "lucide";
import { icon } from "makedock/lit";
import { msg } from "../../../protocol/support/localize/locale.js";
import type { EditorKind } from "./editor-choice.js";

/** The one control that chooses between MakeCode's editor and the light text editor. */
export function renderEditorSwitch(current: EditorKind, choose: (kind: EditorKind) => void): TemplateResult {
  return html`<div class="segments" role="group" aria-label=${msg("Editor")}>
    <button aria-pressed=${current === "blocks"} @click=${() => choose("blocks")}>
      ${icon(Blocks)}${msg("Blocks")}
    </button>
    <button aria-pressed=${current === "text"} @click=${() => choose("text")}>
      ${icon(Code)}${msg("Text")}
    </button>
  </div>`;
}
