import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { repeat } from "lit/directives/repeat.js";
import { controls } from "../../../extensions/sdk/lit/controls.styles.js";
import type { LoadedLanguage } from "../../../protocol/support/localize/catalogue.js";
import { str } from "../../../protocol/support/localize/english.js";
import { inLanguage, msg, translated } from "../../../protocol/support/localize/locale.js";
import { Subscription } from "../../../protocol/support/page/subscription.js";
import { PART_TYPES, type PartTypeName } from "../../virtual-device/diagram/part-types.js";
import type { VirtualPart } from "../../virtual-device/index.js";
import type { BoardState } from "../board-state.js";
import { controlOfPart } from "../controls.js";
import { holdButton } from "../hold-button.js";
import { paintOf } from "./colours.js";
import { drawButton } from "./drawings.js";
import { lookOf, type Look } from "./looks.js";
import { PART_NAMES } from "./names.js";
import { renderControls } from "./part-controls.js";
import { styles } from "./parts.styles.js";

/** The parts inside an `<md-board>`. It draws at most once a frame, and only the parts that have changed. */
class PartsView extends LitElement {
  static override styles = [controls, styles];
  // The board's element sets it whenever it draws itself, which it does when a button goes down.
  static override properties = {
    board: { attribute: false, hasChanged: () => true },
    language: { attribute: false },
  };

  declare board: BoardState;
  declare language?: LoadedLanguage;
  #ids: string[] = [];

  constructor() {
    super();
    new Subscription(
      this,
      () => this.board,
      ({ device }, redraw) => device.on("part", redraw),
    );
  }

  protected override async scheduleUpdate(): Promise<void> {
    if (this.hasUpdated) await new Promise(requestAnimationFrame);
    await super.scheduleUpdate();
  }

  protected override update(changed: PropertyValues<this>): void {
    inLanguage(this.language, () => super.update(changed));
  }

  /** Brings a part that was added into view, without moving the page. */
  protected override updated(): void {
    const before = this.#ids;
    this.#ids = this.board.device.parts.map(({ id }) => id);
    const isAdded =
      before.length > 0 &&
      this.#ids.length === before.length + 1 &&
      before.every((id, at) => id === this.#ids[at]);
    if (isAdded) this.parentElement!.scrollTop = this.parentElement!.scrollHeight;
  }

  protected override render(): TemplateResult {
    const { device, holds } = this.board;
    const renderIfChanged = (part: VirtualPart): unknown => {
      const values = Object.keys(PART_TYPES[part.type as PartTypeName].controls).map((control) =>
        part.get(control),
      );
      const isDown = holds.isDown(controlOfPart(part.id));
      return guard([part, part.state, this.language, isDown, ...values], () => this.#renderPart(part));
    };
    return html`<div class="parts">${repeat(device.parts, ({ id }) => id, renderIfChanged)}</div>`;
  }

  #renderPart(part: VirtualPart): TemplateResult {
    const name = translated(PART_NAMES[part.type] ?? part.type);
    const { signals } = PART_TYPES[part.type as PartTypeName];
    const pins = [...new Set(Object.values(part.wiredTo))].filter((pin) => /^P/.test(String(pin)));
    const look = lookOf(part);
    const { shape, drawing, description, reading } = look ?? this.#lookOfButton(part);
    const set = (control: string, value: number): void => {
      part.set(control, value);
      this.requestUpdate();
    };
    return html`<div class="part ${shape}" role="group" aria-label="${name}: ${part.id}">
      <div class="heading" title=${part.id}>
        <b>${name}</b><bdi class="muted">${signals.length > 0 ? pins.join(" ") : ""}</bdi>
        <slot name=${controlOfPart(part.id)}></slot>
      </div>
      <div
        class="drawing"
        dir="ltr"
        role=${description ? "img" : nothing}
        aria-label=${description ?? nothing}
        aria-hidden=${look && !description ? "true" : nothing}
      >
        ${drawing}
      </div>
      <div class="details">
        ${reading ? html`<p class="reading">${reading}</p>` : nothing}${renderControls(part, set)}
      </div>
    </div>`;
  }

  #lookOfButton({ id, attrs }: VirtualPart): Look {
    const { holds } = this.board;
    const control = controlOfPart(id);
    const isDown = holds.isDown(control);
    return {
      shape: "small",
      drawing: holdButton(holds, control, msg(str`Press ${id}`), drawButton(paintOf(attrs.color), isDown)),
      reading: isDown ? msg("Pressed") : msg("Not pressed"),
    };
  }
}

if (!customElements.get("md-board-parts")) customElements.define("md-board-parts", PartsView);
