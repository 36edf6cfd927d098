import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Device } from "makedock/host";
import type { FlashButton } from "makedock/lit";
import { english } from "../../../protocol/support/localize/english.js";
import type { OpenProject } from "./open-project.js";

const SERIAL_ONLY = english(
  "A serial port cannot take a program. Choose a micro:bit under Board, or press Save hex.",
);

/** The host itself in an editor's place, since the editor's own button needs no permission. */
function hostAsEditor({ host, project }: OpenProject, device: Device): FlashButton["editor"] {
  return {
    get board() {
      return device.status;
    },
    can: () => true,
    whyNot: () => (device.canFlash === false ? SERIAL_ONLY : undefined),
    on: (name, listener) => {
      const tell = listener as () => void;
      return name === "programChanged" ? project.subscribe(tell) : device.on("status", tell);
    },
    connectBoard: (options) => device.connect(options).then(() => device.status),
    flash: (options) => host.flash(options),
  };
}

/** The editor's own Flash button: the one that extensions use. */
export function renderOwnFlash(opened: OpenProject, device: Device, onFlashed: () => void): TemplateResult {
  return html`<md-flash-button
    primary
    .editor=${guard([opened], () => hostAsEditor(opened, device))}
    @md-flashed=${onFlashed}
  ></md-flash-button>`;
}
