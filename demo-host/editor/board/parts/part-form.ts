import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { BoardVersion } from "makedock/host";
import { icon, theme } from "makedock/lit";
import { COLOUR_NAMES } from "../../../../host-sdk/board/parts/colours.js";
import { PART_NAMES } from "../../../../host-sdk/board/parts/names.js";
import type { WiredPart } from "../../../../host-sdk/virtual-device/diagram/diagram.js";
import { PART_TYPES, type PartTypeName } from "../../../../host-sdk/virtual-device/diagram/part-types.js";
import { str } from "../../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../../protocol/support/localize/localized-element.js";
import { BUTTON_PINS, completed, isForDisplay, partsOn, pinsFor } from "./choices.js";
import { KINDS, type PartChoice } from "./kinds.js";
import { styles } from "./part-form.styles.js";

/** The addresses that each display is sold with. */
const ADDRESSES: Record<string, string[]> = {
  "wokwi-lcd1602": ["0x27", "0x3f"],
  "board-ssd1306": ["0x3c", "0x3d"],
};

/** Asks for a part's pins and settings, and if it is a new one for its type. */
@customElement("md-part-form")
export class PartForm extends LocalizedElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) choice!: PartChoice;
  /** The diagram's other parts. */
  @property({ attribute: false }) others: readonly WiredPart[] = [];
  @property({ attribute: false }) version: BoardVersion = "V2";
  @property({ attribute: false }) asksForType = false;

  /** Why the choice cannot be stored, in English. Empty if it can. */
  @property({ attribute: false }) refusalOf: (choice: PartChoice) => string = () => "";

  protected override render(): TemplateResult {
    const { type, pins, attrs } = this.choice;
    const { asks = {}, hint } = KINDS[type]!;
    const refusal = this.refusalOf(this.choice);
    const fields = [
      ...Object.entries(asks).map(([name, label]) => this.#renderPin(name, translated(label), pins[name]!)),
      ...Object.entries(attrs).flatMap(([name, value]) => this.#renderAttribute(name, value) ?? []),
    ];
    return html`${this.asksForType ? this.#renderTypes() : nothing}
      <div class="settings">
        ${fields.length > 0 ? html`<div class="fields">${fields}</div>` : nothing}
        ${hint ? html`<p class="muted">${translated(hint)}</p>` : nothing}
        <div role="alert">
          ${refusal ? html`<p class="notice error">${translated(refusal)}</p>` : nothing}
        </div>
      </div>`;
  }

  #renderTypes(): TemplateResult {
    const renderType = (type: PartTypeName): TemplateResult =>
      html`<label class="type ${type === this.choice.type ? "chosen" : ""}"
        ><input
          type="radio"
          name="type"
          .checked=${type === this.choice.type}
          @change=${() => (this.choice = completed({ type }, this.others))}
        />${icon(KINDS[type]!.icon)}${translated(PART_NAMES[type])}</label
      >`;
    return html`<div class="types" role="radiogroup" aria-label=${msg("Type of part")}>
      ${(Object.keys(KINDS) as PartTypeName[]).map(renderType)}
    </div>`;
  }

  #describePin(pin: string): string {
    const users = pin.startsWith("P") ? partsOn(pin, this.others).map(({ id }) => id) : [];
    if (users.length > 0) return msg(str`${pin}, used by {${users}, list}`);
    if (BUTTON_PINS[pin]) return msg(str`${pin}, used by button ${BUTTON_PINS[pin]}`);
    return isForDisplay(pin, this.version) ? msg(str`${pin}, used by the LEDs`) : pin;
  }

  #renderPin(name: string, label: string, value: string): TemplateResult {
    const { type } = this.choice;
    const rails = KINDS[type]!.wires?.[name] ? ["3V", "GND"] : [];
    const options = [...rails, ...pinsFor(type)].map((pin) => [pin, this.#describePin(pin)] as const);
    return this.#renderSelect(label, "pins", name, value, options);
  }

  #renderAttribute(name: string, value: string): TemplateResult | undefined {
    const { type } = this.choice;
    if (name === "color") {
      const options = Object.entries(COLOUR_NAMES).map(
        ([colour, text]) => [colour, translated(text)] as const,
      );
      return this.#renderSelect(msg("Colour"), "attrs", name, value, options);
    }
    if (name === "i2cAddress") {
      // MakeCode's blocks show an address in decimal.
      const options = ADDRESSES[type]!.map(
        (address) => [address, `${address} (${Number(address)})`] as const,
      );
      const label = msg("Address", { desc: "On the I²C bus", id: "i2c-address" });
      return this.#renderSelect(label, "attrs", name, value, options);
    }
    if (name !== "pixels") return undefined;
    const { min, max } = PART_TYPES[type].attributes[name]!;
    return html`<label
      >${msg("Number of pixels")}<input
        type="number"
        min=${min!}
        max=${max!}
        .value=${value}
        @input=${this.#setter("attrs", name)}
    /></label>`;
  }

  #renderSelect(
    label: string,
    group: "pins" | "attrs",
    name: string,
    value: string,
    options: (readonly [value: string, text: string])[],
  ): TemplateResult {
    // A hand-written diagram may hold what the form would not offer.
    const all = options.some(([one]) => one === value)
      ? options
      : [[value, value || msg("Not wired to the board")], ...options];
    return html`<label
      >${label}<select @change=${this.#setter(group, name)}>
        ${all.map(([one, text]) => html`<option value=${one} .selected=${live(one === value)}>${text}</option>`)}
      </select></label
    >`;
  }

  #setter(group: "pins" | "attrs", name: string): (event: Event) => void {
    return ({ target }) => {
      const { value } = target as HTMLInputElement;
      this.choice = { ...this.choice, [group]: { ...this.choice[group], [name]: value } };
    };
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "md-part-form": PartForm;
  }
}
