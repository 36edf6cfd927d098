import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { RotateCcw, Usb } from "lucide";
import { icon, iconButton, theme } from "makedock/lit";
import { styles } from "./board-panel.styles.js";
import type { BoardChoice, DemoDevice } from "./demo-device.js";

const CHOICES: Record<BoardChoice, string> = { V1: "Virtual V1", V2: "Virtual V2", real: "Real micro:bit" };
const ONE_G = 1024;
const LEVEL = { roll: 0, pitch: 0, temperature: 21 };

/** The choice of board, and the virtual one's LEDs, buttons and sensors. */
@customElement("md-board-panel")
export class BoardPanel extends LitElement {
  static override styles = [theme, styles];

  @property({ attribute: false }) device!: DemoDevice;
  @state() private leds: readonly number[] = [];
  @state() private sensors = LEVEL;
  @state() private problem = "";
  readonly #held = new Set<string>();

  protected override firstUpdated(): void {
    this.device.on("leds", (leds) => (this.leds = leds));
    this.device.on("status", () => this.requestUpdate());
  }

  #choose({ target }: Event): void {
    this.sensors = LEVEL;
    this.device.choose((target as HTMLSelectElement).value as BoardChoice);
    this.#connect();
  }

  #connect(): void {
    this.problem = "";
    this.device.connect().catch((error: Error) => (this.problem = error.message));
  }

  #sense(name: keyof typeof LEVEL, value: number): void {
    this.sensors = { ...this.sensors, [name]: value };
    const [roll, pitch] = [this.sensors.roll, this.sensors.pitch].map(
      (degrees) => (degrees * Math.PI) / 180,
    ) as [number, number];
    const level = ONE_G * Math.cos(pitch);
    const controls = this.device.virtual;
    controls?.setAcceleration({
      x: level * Math.sin(roll),
      y: ONE_G * Math.sin(pitch),
      z: -level * Math.cos(roll),
    });
    controls?.setTemperature(this.sensors.temperature);
  }

  #press(button: "A" | "B", pressed: boolean): void {
    if (this.#held.has(button) === pressed) return;
    this.#held[pressed ? "add" : "delete"](button);
    this.requestUpdate();
    this.device.virtual?.setButton(button, pressed);
  }

  protected override render(): TemplateResult {
    const { choice, virtual } = this.device;
    return html`<div class="row">
        <h2>Board</h2>
        <select aria-label="Board" @change=${this.#choose}>
          ${Object.entries(CHOICES).map(([value, label]) => html`<option value=${value} ?selected=${value === choice}>${label}</option>`)}
        </select>
        ${iconButton(RotateCcw, "Reset the board", () => virtual?.reset(), { disabled: !virtual })}
      </div>
      ${virtual ? this.#renderVirtual() : this.#renderReal()}`;
  }

  #renderReal(): TemplateResult {
    const { state, version } = this.device.status;
    return html`<p role="status">
        ${version ? `A micro:bit ${version} is ${state}.` : this.problem || "Plug in a micro:bit, and choose it from the browser's list."}
      </p>
      ${state === "disconnected" ? html`<button @click=${this.#connect}>${icon(Usb)}Connect</button>` : nothing}`;
  }

  #renderVirtual(): TemplateResult {
    const { roll, pitch } = this.sensors;
    const leds = Array.from({ length: 25 }, (_, index) => this.leds[index] ?? 0);
    const picture = leds
      .map((on, index) => (index > 0 && index % 5 === 0 ? " " : "") + (on > 0 ? "#" : "."))
      .join("");
    return html`<div class="stage">
        <div class="board" style="transform: rotateY(${roll / 3}deg) rotateX(${-pitch / 3}deg)">
          ${this.#renderButton("A")}
          <div class="leds" role="img" aria-label="LEDs: ${picture}">
            ${leds.map((on) => html`<i style="--on: ${Math.sqrt(on)}"></i>`)}
          </div>
          ${this.#renderButton("B")}
        </div>
      </div>
      ${
        this.device.choice === "V2"
          ? html`<p class="muted">A virtual V2 can be flashed, but runs no program. The V1 does.</p>`
          : html`<div>
              ${this.#renderSlider("roll", "Tilt right", -90, 90)}${this.#renderSlider("pitch", "Tilt forward", -90, 90)}${this.#renderSlider("temperature", "Temperature", -5, 50)}
            </div>`
      }`;
  }

  #renderButton(button: "A" | "B"): TemplateResult {
    const down = (): void => this.#press(button, true);
    const up = (): void => this.#press(button, false);
    // The key holds it down, and must not also click it.
    const key = (event: KeyboardEvent): void => {
      if (event.key !== " " && event.key !== "Enter") return;
      event.preventDefault();
      this.#press(button, event.type === "keydown");
    };
    // A click without a pointer comes from assistive technology.
    const click = ({ detail }: MouseEvent): void => {
      if (detail !== 0) return;
      down();
      up();
    };
    return html`<button
      aria-label="Button ${button}"
      aria-pressed=${this.#held.has(button)}
      @pointerdown=${down}
      @pointerup=${up}
      @pointerleave=${up}
      @pointercancel=${up}
      @blur=${up}
      @keydown=${key}
      @keyup=${key}
      @click=${click}
    >
      ${button}
    </button>`;
  }

  #renderSlider(name: keyof typeof LEVEL, label: string, min: number, max: number): TemplateResult {
    return html`<label
      >${label}<input
        type="range"
        min=${min}
        max=${max}
        .value=${String(this.sensors[name])}
        @input=${({ target }: Event) => this.#sense(name, (target as HTMLInputElement).valueAsNumber)}
    /></label>`;
  }
}
