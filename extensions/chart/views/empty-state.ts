import { html, type TemplateResult } from "lit";
import { ChartLine } from "lucide";
import type { Editor } from "../../sdk/client/index.js";
import { icon } from "../../sdk/lit/widgets/icon.js";
import { betterLines } from "../model/advice.js";
import type { Recording } from "../model/recording.js";

/** Such a board is programmed elsewhere, in any language. A micro:bit that may not be flashed has a version. */
export const hasSerialPortOnly = (editor?: Editor): boolean =>
  Boolean(editor?.board && !editor.board.version && !editor.can("flash"));

/** What to do next, while there is nothing to chart. */
export function renderEmpty({ unread }: Recording, editor?: Editor): TemplateResult {
  if (!unread) {
    const needsConnecting = editor?.board?.state === "disconnected" && editor.can("connect");
    return html`<div class="empty">
      ${icon(ChartLine)}
      <h2>Waiting for numbers</h2>
      <p>
        ${needsConnecting ? "Connect a board" : "Run a program"} that prints them, or drop a MY_DATA.HTM, a
        spreadsheet or a log here.
      </p>
      <pre>${hasSerialPortOnly(editor) ? "temperature: 21.5" : 'serial.writeValue("x", 1)'}</pre>
    </div>`;
  }
  const [makeCode, python] = betterLines(unread.text);
  return html`<div class="empty">
    <h2>Text is arriving, but no readings</h2>
    <pre>${unread.text}</pre>
    <p>
      ${unread.isFinished ? "Print a name and a number, with no other words." : "End each reading with a new line."}
      In MakeCode, or in Python:
    </p>
    <div class="advice">
      <pre>${makeCode}</pre>
      <pre>${python}</pre>
    </div>
  </div>`;
}
