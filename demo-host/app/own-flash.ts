import { html, type TemplateResult } from "lit";
import type { Device } from "makedock/host";
import type { FlashButton, PrepareFlash } from "makedock/lit";
import type { Workspace } from "./workspace.js";

/** The device itself in an editor's place, since the editor's own button needs no permission. */
function unguarded(device: Device): FlashButton["editor"] {
  return {
    get board() {
      return device.status;
    },
    can: () => true,
    whyNot: () => undefined,
    on: () => () => {},
    connectBoard: (options) => device.connect(options).then(() => device.status),
    flash: ({ hex = "", signal, onProgress } = {}) => device.flash(hex, { signal, onProgress }),
  };
}

/** The editor's own Flash button: the one that extensions use. */
export function renderOwnFlash({ builder, project }: Workspace, device: Device): TemplateResult {
  const build: PrepareFlash = async (options) => builder.build(await project.files(), options);
  return html`<md-flash-button .editor=${unguarded(device)} .prepare=${build}></md-flash-button>`;
}
