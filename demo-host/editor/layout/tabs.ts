import { html, type TemplateResult } from "lit";
import type { DeclaredExtension } from "makedock/host";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { labelOf } from "../../../protocol/support/localize/own-labels.js";
import type { PanelName } from "./arrangement.js";
import type { Layout } from "./layout.js";
import type { OpenExtensions } from "./open-extensions.js";
import type { Panels } from "./panels.js";

/** What a narrow screen has in place of columns. The project's own extension comes first. */
export function renderTabs(
  layout: Layout,
  panels: Panels,
  extensions: DeclaredExtension[],
  open: OpenExtensions,
): TemplateResult {
  const tab = (title: string, isCurrent: boolean, choose: () => void): TemplateResult =>
    html`<button aria-current=${isCurrent} @click=${choose}>${title}</button>`;
  const panelTab = (name: PanelName): TemplateResult[] =>
    layout.has(name) ? [tab(panels[name].title, layout.shows(name), () => layout.show(name))] : [];
  const extensionTab = ({ name, label }: DeclaredExtension): TemplateResult =>
    tab(labelOf({ name, label }, translated), layout.shows("extensions") && open.first === name, () => {
      open.set(name);
      layout.show("extensions");
    });
  // Where simulator extensions show, and others are added.
  const isAtDock = layout.shows("extensions") && !extensions.some(({ name }) => name === open.first);
  const dockTab = tab(panels.extensions.title, isAtDock, () => {
    open.set(undefined);
    layout.show("extensions");
  });
  const own = extensions.filter(({ name }) => name === open.own);
  const others = extensions.filter(({ name }) => name !== open.own);
  return html`<nav class="tabs" aria-label=${msg("Panels")}>
    ${own.map(extensionTab)}${panelTab("code")}${panelTab("microbit")}${others.map(extensionTab)}
    ${dockTab}${panelTab("console")}${panelTab("inspector")}
  </nav>`;
}
