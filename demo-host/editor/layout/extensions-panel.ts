import { html, nothing } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { ref, type Ref } from "lit/directives/ref.js";
import { Columns2, Plus, Puzzle } from "lucide";
import "makedock/dock";
import type { Dock } from "makedock/dock";
import { icon, iconButton } from "makedock/lit";
import { msg } from "../../../protocol/support/localize/locale.js";
import type { OpenProject } from "../app/open-project.js";
import { shareOf } from "./arrangement.js";
import type { Layout } from "./layout.js";
import type { OpenExtensions } from "./open-extensions.js";
import { renderSplitter, type Panel } from "./panels.js";

interface Controls {
  dock: Ref<Dock>;
  approve: Dock["approve"];
  add(): void;
}

/** The dock, with one extension or two. Those that are out of view are told so. */
export function extensionsPanel(
  layout: Layout,
  { host, extensions, simulatorPages }: OpenProject,
  open: OpenExtensions,
  { dock, approve, add }: Controls,
): Panel {
  const names = extensions.map(({ name }) => name);
  const isShown = layout.shows("extensions");
  const showsTwo = [open.first, open.second].every((name) => name && names.includes(name));
  const toggleTwo = (): void => {
    const first = names.find((name) => name === open.first) ?? names[0];
    open.set(first, showsTwo ? undefined : names.find((name) => name !== first));
  };
  const onToggle = ({ target }: Event): void => open.set((target as Dock).opened, (target as Dock).beside);
  return {
    title: msg("Extensions"),
    icon: Puzzle,
    tools: html`${iconButton(Plus, msg("Add an extension"), add)}
    ${names.length > 1 ? iconButton(Columns2, msg("Show two extensions"), toggleTwo, { pressed: showsTwo }) : nothing}`,
    body: html`<md-dock
        ${ref(dock)}
        class=${classMap({ closed: !names.includes(open.first ?? ""), "above-pages": !simulatorPages.isEmpty })}
        .approve=${approve}
        .style=${`--md-dock-share: ${shareOf(layout.arrangement, ["first", "second"])}`}
        .host=${host}
        .extensions=${extensions}
        .opened=${isShown ? open.first : undefined}
        .beside=${isShown && !layout.isNarrow ? open.second : undefined}
        @md-toggle=${onToggle}
        @md-prepare=${() => layout.show("extensions")}
      >
        ${renderSplitter(layout, ["first", "second"], msg("Size of the first extension"), { slot: "divider" })}
        <div class="empty" ?hidden=${!simulatorPages.isEmpty}>
          ${icon(Puzzle)}
          <h2>${msg("Extensions dock here")}</h2>
          <p>
            ${names.length > 0 ? msg("Open one above, or add one with +.") : msg("Add one of ours under Packages, or anybody's with +.")}
          </p>
        </div> </md-dock
      >${simulatorPages.render()}`,
  };
}
