import { html, nothing, type TemplateResult } from "lit";
import { Cpu, Rows2 } from "lucide";
import { iconButton } from "makedock/lit";
import { msg } from "../../../protocol/support/localize/locale.js";
import type { Layout } from "./layout.js";
import type { Panel } from "./panels.js";

/** One of the two things that the micro:bit panel can show. */
export type Microbit = "simulator" | "board";

/** What the micro:bit panel shows, and how to choose the other. */
export interface MicrobitView {
  shown: Microbit[];
  /** Undefined where the project has none, and `nothing` where it is inside the Blocks editor. */
  simulator?: TemplateResult | typeof nothing;
  board: TemplateResult;
  choose(microbit: Microbit): void;
}

/** One micro:bit, unless the user asks for both. */
export function microbitPanel(layout: Layout, { shown, simulator, board, choose }: MicrobitView): Panel {
  const showsBoth = shown.length > 1;
  const choice = (microbit: Microbit, label: string): TemplateResult =>
    html`<button aria-pressed=${shown.includes(microbit)} @click=${() => choose(microbit)}>${label}</button>`;
  const heading = html`<div class="segments" role="group" aria-label=${msg("Which micro:bit")}>
    ${choice("simulator", msg("Simulator"))}${choice("board", msg("Board"))}
  </div>`;
  const toggleBoth = (): void => layout.prefer({ showsBothMicrobits: !showsBoth });
  const here = simulator === nothing ? ["board"] : shown;
  const place = (microbit: Microbit, content: MicrobitView["simulator"]): TemplateResult =>
    html`<div class="one-microbit ${microbit}" ?hidden=${!here.includes(microbit)}>
      ${content ?? nothing}
    </div>`;
  return {
    title: "micro:bit",
    icon: Cpu,
    heading: simulator && heading,
    tools: simulator && iconButton(Rows2, msg("Show both"), toggleBoth, { pressed: showsBoth }),
    body: html`<div class="microbits ${here.length > 1 ? "both" : ""}">
      ${place("simulator", simulator)}${place("board", board)}
    </div>`,
  };
}
