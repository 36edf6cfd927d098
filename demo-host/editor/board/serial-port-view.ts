import { html, type TemplateResult } from "lit";
import { Plug } from "lucide";
import type { SerialSettings } from "makedock/device";
import { icon } from "makedock/lit";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import type { DemoDevice } from "./demo-device.js";
import { selectField } from "../../../extensions/sdk/lit/widgets/select-field.js";

const BAUD_RATES = [
  300, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 74880, 115200, 230400, 250000, 460800, 921600,
];
const ENCODINGS = { "utf-8": "UTF-8", latin1: "Latin-1 (MakeCode)" };

const option = (value: string | number, label: string | number, chosen: unknown): TemplateResult =>
  html`<option value=${value} .selected=${value === chosen}>${label}</option>`;

/** The board panel's content for a serial port. `attempt` shows a failure, which comes back as `failure`. */
export function renderSerialPort(
  device: DemoDevice,
  failure: string,
  attempt: (work: Promise<void>) => void,
): TemplateResult {
  const { state, reason } = device.status;
  const { baudRate, encoding } = device.serialSettings;
  const change = (settings: SerialSettings): void => attempt(device.configureSerial(settings));
  const advice =
    translated(failure || reason) || msg("Plug in any board that prints, such as an Arduino or a Pico.");
  return html`<div class="stack real">
    <p role="status">${state === "connected" ? msg("The serial port is connected.") : advice}</p>
    ${selectField(
      msg("Baud"),
      BAUD_RATES.map((rate) => option(rate, rate, baudRate)),
      (rate) => change({ baudRate: Number(rate) }),
    )}
    ${selectField(
      msg("Text", { id: "text-encoding", desc: "How the bytes from a serial port are read as text" }),
      Object.entries(ENCODINGS).map(([name, label]) => option(name, label, encoding)),
      (name) => change({ encoding: name as SerialSettings["encoding"] }),
    )}
    <button @click=${() => attempt(state === "connected" ? device.closeSerial() : device.connect())}>
      ${icon(Plug)}${state === "connected" ? msg("Disconnect") : msg("Connect")}
    </button>
  </div>`;
}
