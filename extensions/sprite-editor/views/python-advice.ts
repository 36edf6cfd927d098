import { html, nothing } from "lit";
import { Copy } from "lucide";
import { icon } from "../../sdk/lit/widgets/icon.js";
import type { Page } from "../page.js";
import { NO_COLOUR_IN_PYTHON } from "./properties-dialog.js";

/** What keeps the current drawing from reaching a MicroPython program, if anything does. */
export function renderPythonAdvice({
  studio: { sprite },
  project: { python },
  commands,
  attempt,
}: Page): unknown {
  if (!python || !sprite) return nothing;
  if (!sprite.led) return html`<p class="notice warning advice">${NO_COLOUR_IN_PYTHON}</p>`;
  const line = python.missingImport;
  if (!line) return nothing;
  return html`<p class="notice advice row">
    To ${sprite.led.shown ? "see" : "use"} it, put this line at the top of main.py:
    <button title="Copy" @click=${() => attempt(() => commands.copyCode(line))}>
      <code>${line}</code>${icon(Copy)}
    </button>
  </p>`;
}
