// The parts of the page that list things: the files, the room that they take, and their problems.
import { html, nothing, type TemplateResult } from "lit";
import { CircleAlert } from "lucide";
import type { BoardVersion } from "../../sdk/common/shared.js";
import { icon } from "../../sdk/lit/widgets/icon.js";
import type { BoardFile } from "../../../host-sdk/micropython/files.js";
import type { Hint } from "../model/hints.js";
import { moduleOf } from "../model/magic-comment.js";
import type { Usage } from "../../../host-sdk/micropython/storage.js";

const HINTS_SHOWN = 20;

/** A number of bytes, with commas between the thousands. */
export const count = (bytes: number): string => bytes.toLocaleString("en");

type Open = (name: string, line?: number) => unknown;

function describe(file: BoardFile): string {
  const module = moduleOf(file);
  if (!module) return `${file.name}, ${count(file.data.length)} bytes`;
  const advice =
    module.name === module.name.toLowerCase() ? "" : " Names in lower case are easier to import.";
  return `${file.name}: the module ${module.name}, version ${module.version}.${advice}`;
}

/** The list of files, which shows the open one and those that have mistakes. */
export function renderFileList(
  files: readonly BoardFile[],
  opened: BoardFile,
  hints: readonly Hint[],
  open: Open,
): TemplateResult {
  const entry = (file: BoardFile): TemplateResult => {
    const module = moduleOf(file);
    const hasHints = hints.some((hint) => hint.file === file.name);
    return html`<li>
      <button
        class="quiet"
        title=${describe(file)}
        aria-pressed=${file === opened}
        @click=${() => open(file.name)}
      >
        <span class="name">${file.name}</span>${hasHints ? icon(CircleAlert) : nothing}
        ${module ? html`<span class="badge">${module.version}</span>` : html`<small>${count(file.data.length)} B</small>`}
      </button>
    </li>`;
  };
  return html`<ul class="files" aria-label="Files">
    ${files.map(entry)}
  </ul>`;
}

/** The bar that shows how full a board would be. */
export function renderMeter({
  board,
  used,
  capacity,
  fits,
}: Usage & { board: BoardVersion; capacity: number }): TemplateResult {
  return html`<label class=${fits ? "" : "over"}
    >${board}: ${count(used)} of ${count(capacity)} bytes<progress max=${capacity} value=${used}></progress
  ></label>`;
}

/** A finger cannot hover over a mark, so each fix is here too. */
export function renderProblems(
  warnings: string[],
  hints: readonly Hint[],
  open: Open,
  mend: (hint: Hint) => unknown,
): TemplateResult {
  const entry = (hint: Hint): TemplateResult => {
    const { file, line, message, fix } = hint;
    return html`<li>
      <button class="quiet" @click=${() => open(file, line)}>
        <span><b>${file}, line ${line}:</b> ${message}</span>
      </button>
      ${fix === undefined ? nothing : html`<button class="fix" aria-label="Fix line ${line} of ${file}" @click=${() => mend(hint)}>Fix</button>`}
    </li>`;
  };
  const more = hints.length - HINTS_SHOWN;
  return html`<ul
    class="notice warning"
    aria-label="Problems"
    tabindex="0"
    ?hidden=${warnings.length + hints.length === 0}
  >
    ${warnings.map((warning) => html`<li>${warning}</li>`)} ${hints.slice(0, HINTS_SHOWN).map(entry)}
    ${more > 0 ? html`<li>${count(more)} more are marked in the files.</li>` : nothing}
  </ul>`;
}
