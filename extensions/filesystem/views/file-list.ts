// The parts of the page that list things: the files, the room that they take, and their problems.
import { html, nothing, type TemplateResult } from "lit";
import { CircleAlert } from "lucide";
import { str } from "../../../protocol/support/localize/english.js";
import { formats, msg, translated } from "../../../protocol/support/localize/locale.js";
import type { BoardVersion } from "../../sdk/common/shared.js";
import { icon } from "../../sdk/lit/widgets/icon.js";
import type { BoardFile } from "../../../host-sdk/micropython/files.js";
import type { Hint } from "../model/hints.js";
import { moduleOf } from "../model/magic-comment.js";
import type { Usage } from "../../../host-sdk/micropython/storage.js";

const HINTS_SHOWN = 20;

/** A number of bytes, with commas between the thousands. */
const count = (bytes: number): string => bytes.toLocaleString(formats());

type Open = (name: string, line?: number) => unknown;

function describe(file: BoardFile): string {
  const module = moduleOf(file);
  if (!module) return msg(str`${file.name}, {${file.data.length}, plural, one {# byte} other {# bytes}}`);
  const advice =
    module.name === module.name.toLowerCase() ? "" : msg("Names in lower case are easier to import.");
  return `${msg(str`${file.name}: the module ${module.name}, version ${module.version}.`)} ${advice}`.trim();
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
        <span class="name" dir="auto">${file.name}</span>${hasHints ? icon(CircleAlert) : nothing}
        ${module ? html`<span class="badge">${module.version}</span>` : html`<small>${msg(str`${count(file.data.length)} B`, { desc: "Bytes" })}</small>`}
      </button>
    </li>`;
  };
  return html`<ul class="files" aria-label=${msg("Files")}>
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
    >${msg(str`${board}: ${count(used)} of ${count(capacity)} bytes`)}<progress
      max=${capacity}
      value=${used}
    ></progress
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
        <span><b>${msg(str`${file}, line ${line}:`)}</b> ${translated(message)}</span>
      </button>
      ${fix === undefined ? nothing : html`<button class="fix" aria-label=${msg(str`Fix line ${line} of ${file}`)} @click=${() => mend(hint)}>${msg("Fix")}</button>`}
    </li>`;
  };
  const more = hints.length - HINTS_SHOWN;
  return html`<ul
    class="notice warning"
    aria-label=${msg("Problems")}
    tabindex="0"
    ?hidden=${warnings.length + hints.length === 0}
  >
    ${warnings.map((warning) => html`<li>${translated(warning)}</li>`)}
    ${hints.slice(0, HINTS_SHOWN).map(entry)}
    ${more > 0 ? html`<li>${msg(str`{${more}, plural, one {# more is} other {# more are}} marked in the files.`)}</li>` : nothing}
  </ul>`;
}
