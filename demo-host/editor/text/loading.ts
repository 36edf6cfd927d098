import { html, nothing, type TemplateResult } from "lit";
import { msg } from "../../../protocol/support/localize/locale.js";

let state: "absent" | "loading" | "loaded" | "failed" = "absent";

/** Draws `editor` once `<md-code-editor>` has been fetched: CodeMirror is half of the page's code, and Blocks needs none. */
export function whenCodeEditorLoaded(
  editor: () => TemplateResult,
  redraw: () => void,
): TemplateResult | typeof nothing {
  if (state === "absent") {
    state = "loading";
    void import("./code-editor.js")
      .then(
        () => (state = "loaded"),
        () => (state = "failed"),
      )
      .then(redraw);
  }
  if (state === "loaded") return editor();
  if (state === "loading") return nothing;
  return html`<p class="notice error" role="alert">
    ${msg("The text editor could not be fetched. Check the network, and reload the page.")}
  </p>`;
}
