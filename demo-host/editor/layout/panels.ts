import { html, nothing, type TemplateResult } from "lit";
import { Maximize2, Minimize2, Minus, type IconNode } from "lucide";
import { icon, iconButton } from "makedock/lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { COLUMNS, shareOf, type ColumnName, type Pair, type PanelName } from "./arrangement.js";
import type { Layout } from "./layout.js";
import "./splitter.js";

/** The heading and contents of a panel. */
export interface Panel {
  title: string;
  icon: IconNode;
  /** Stands in the title's place while the panel is open. */
  heading?: TemplateResult;
  /** Stand before the panel's own buttons. */
  tools?: TemplateResult | typeof nothing;
  body: unknown;
}

/** Every panel, by its name. */
export type Panels = Record<PanelName, Panel>;

/** `portion` is how much of their parent the pair has. */
export function renderSplitter(
  layout: Layout,
  pair: Pair,
  label: string,
  { portion = 1, slot = "" } = {},
): TemplateResult {
  return html`<md-splitter
    slot=${slot || nothing}
    aria-label=${label}
    title=${msg("Drag to resize. Double-click for the usual sizes.")}
    .share=${shareOf(layout.arrangement, pair)}
    .portion=${portion}
    @md-resize=${({ detail }: CustomEvent<number>) => layout.resize(pair, detail)}
    @dblclick=${() => layout.resetSizes()}
  ></md-splitter>`;
}

/** Gives the focus to the button that undoes the change, since the one that was pressed goes. */
function keepingFocus(event: Event, change: () => void): void {
  const panel = (event.currentTarget as Element).closest(".panel");
  change();
  requestAnimationFrame(() => panel?.querySelector<HTMLElement>(".fold")?.focus());
}

function renderHeader(layout: Layout, name: PanelName, panel: Panel): TemplateResult {
  const { title, heading, tools } = panel;
  if (!layout.shows(name)) {
    return html`<button
      class="quiet fold"
      aria-label=${msg(str`Show ${title}`)}
      @click=${(event: Event) => keepingFocus(event, () => layout.show(name))}
    >
      ${icon(panel.icon)}${title}
    </button>`;
  }
  const sizeButtons = layout.alone
    ? iconButton(Minimize2, msg(str`Restore ${title}`), () => layout.maximise(undefined))
    : iconButton(Maximize2, msg(str`Maximise ${title}`), () => layout.maximise(name));
  return html`${heading ?? html`<h2>${icon(panel.icon)}${title}</h2>`}
    <div class="tools">
      ${tools}
      <button
        class="quiet icon-only fold"
        aria-label=${msg(str`Collapse ${title}`)}
        title=${msg(str`Collapse ${title}`)}
        ?hidden=${!layout.canCollapse(name)}
        @click=${(event: Event) => keepingFocus(event, () => layout.collapse(name))}
      >
        ${icon(Minus)}
      </button>
      ${layout.isNarrow ? nothing : sizeButtons}
    </div>`;
}

/** What is collapsed leaves a button in its place, and what is away leaves nothing. */
function stateOf(layout: Layout, names: PanelName[]): "open" | "collapsed" | "away" {
  if (names.some((name) => layout.shows(name))) return "open";
  return !layout.alone && names.some((name) => layout.has(name)) ? "collapsed" : "away";
}

/** A panel that is out of view keeps its place in the document, since a frame that is moved loads again. */
function renderPanel(layout: Layout, name: PanelName, panel: Panel): TemplateResult {
  const state = stateOf(layout, [name]);
  const [isOpen, isAway] = [state === "open", state === "away"];
  return html`<section
    class="panel ${name} ${state}"
    aria-label=${isAway ? nothing : panel.title}
    .style=${isOpen ? `flex-grow: ${layout.arrangement.weights[name]}` : ""}
  >
    <header ?hidden=${isAway}>${renderHeader(layout, name, panel)}</header>
    <div class="body" ?inert=${!isOpen}>${panel.body}</div>
  </section>`;
}

/** The columns of panels, with a divider between each two that are open. */
export function renderPanels(layout: Layout, panels: Panels): TemplateResult {
  const { weights } = layout.arrangement;
  const columns = Object.keys(COLUMNS) as ColumnName[];
  const openIn = (column: ColumnName): PanelName[] => COLUMNS[column].filter((name) => layout.shows(name));
  const open = columns.filter((column) => openIn(column).length > 0);
  const width = open.reduce((sum, column) => sum + weights[column], 0);

  const renderColumn = (column: ColumnName): TemplateResult => {
    const [upper, lower] = openIn(column);
    const right = upper && open[open.indexOf(column) + 1];
    const state = stateOf(layout, COLUMNS[column]);
    return html`<div class="column ${state}" .style=${upper ? `flex-grow: ${weights[column]}` : ""}>
        ${COLUMNS[column].map(
          (name) =>
            html`${renderPanel(layout, name, panels[name])}
            ${lower && name === upper ? renderSplitter(layout, [upper, lower], msg(str`Size of ${panels[name].title}`)) : nothing}`,
        )}
      </div>
      ${right ? renderSplitter(layout, [column, right], column === "left" ? msg("Size of the left column") : msg("Size of the middle column"), { portion: (weights[column] + weights[right]) / width }) : nothing}`;
  };
  return html`<div class="columns">${columns.map(renderColumn)}</div>`;
}
