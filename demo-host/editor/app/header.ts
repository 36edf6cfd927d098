import { html, type TemplateResult } from "lit";
import { Blocks, EllipsisVertical, FolderOpen, type IconNode } from "lucide";
import { icon } from "makedock/lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { closeMenu, toggleMenu } from "../../../protocol/support/page/menu.js";

/** One of the header's buttons. */
export interface Command {
  icon: IconNode;
  label: string;
  run(): unknown;
  /** Where there is room for all commands, this one shows no words. */
  isMinor?: boolean;
  isBusy?: boolean;
}

/** What the header shows. */
export interface Header {
  projectName: string;
  showProjects(): void;
  commands: Command[];
  /** The commands go into a menu. */
  isNarrow: boolean;
  flashButton: TemplateResult;
}

function renderCommand(
  { icon: shapes, label, run, isMinor, isBusy = false }: Command,
  inMenu: boolean,
): TemplateResult {
  const onClick = ({ currentTarget }: Event): void => {
    if (inMenu) closeMenu((currentTarget as Element).parentElement!);
    if (!isBusy) run();
  };
  return isMinor && !inMenu
    ? html`<button class="quiet icon-only" aria-label=${label} title=${label} @click=${onClick}>
        ${icon(shapes)}
      </button>`
    : html`<button class="quiet" aria-disabled=${isBusy} @click=${onClick}>${icon(shapes)}${label}</button>`;
}

/** The bar at the top of the demo. */
export function renderHeader({
  projectName,
  showProjects,
  commands,
  isNarrow,
  flashButton,
}: Header): TemplateResult {
  const buttons = commands.map((command) => renderCommand(command, isNarrow));
  const menu = html`<button
      class="quiet icon-only"
      aria-label=${msg("More")}
      aria-expanded="false"
      @click=${toggleMenu}
    >
      ${icon(EllipsisVertical)}
    </button>
    <div id="more" hidden>${buttons}</div>`;
  return html`<header class="toolbar top">
    <h1>${icon(Blocks)}<span>MakeDock</span></h1>
    <button class="project" aria-label=${msg(str`Projects: ${projectName}`)} @click=${showProjects}>
      ${icon(FolderOpen)}<span dir="auto">${projectName}</span>
    </button>
    ${isNarrow ? menu : buttons} ${flashButton}
  </header>`;
}
