import { html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { Eraser, SendHorizontal } from "lucide";
import { clamp } from "../../../../protocol/support/clamp.js";
import { english, str } from "../../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../../protocol/support/localize/localized-element.js";
import { mirrored } from "../../../../protocol/support/localize/mirrored.js";
import { ConsoleLines } from "./console-lines.js";
import { styles } from "./console.styles.js";
import { iconButton } from "./icon.js";
import { LogPane, logPaneStyles } from "./log-pane.js";
import { PacedRedraw } from "./paced-redraw.js";
import { theme } from "../theme.js";

const SEND = mirrored(SendHorizontal);

const LINES_SHOWN = 500;

/**
 * The latest serial output, and a line to send. The arrow keys bring back earlier lines.
 * @fires md-send - `detail` is the line, without an ending.
 */
@customElement("md-console")
export class SerialConsole extends LocalizedElement {
  static override styles = [theme, logPaneStyles, styles];

  /** A hidden console is not redrawn. */
  @property({ type: Boolean, reflect: true }) override hidden = false;
  /** Shown until something is printed. */
  @property() placeholder = english("Nothing has been printed yet.");
  /** Why nothing can be sent, if so. */
  @property({ attribute: false }) sendOff?: string;
  /** May turn a line into a link, for example. */
  @property({ attribute: false }) decorate?: (line: string) => TemplateResult | string;

  #output = new ConsoleLines(LINES_SHOWN);
  readonly #sent: string[] = [];
  #recalled = 0;
  readonly #redraw = new PacedRedraw(() => this.requestUpdate());
  readonly #pane = new LogPane(this);

  /** Lines of different sources are kept apart. */
  write(text: string, source?: string): void {
    this.#output.append(text, source);
    if (!this.hidden) this.#redraw.plan();
  }

  /** Removes all the output. */
  clear(): void {
    this.#output = new ConsoleLines(LINES_SHOWN);
    this.requestUpdate();
  }

  #send(): void {
    const input = this.renderRoot.querySelector("input")!;
    if (input.value) this.#recalled = this.#sent.push(input.value);
    this.#pane.follows = true;
    this.dispatchEvent(new CustomEvent("md-send", { detail: input.value }));
    input.value = "";
  }

  /** A sandboxed frame cannot submit a form, so Enter is handled here. */
  #onKey(event: KeyboardEvent): void {
    if (event.key === "Enter" && !event.isComposing) return this.#send();
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    this.#recalled = clamp(this.#recalled + step, 0, this.#sent.length);
    (event.target as HTMLInputElement).value = this.#sent[this.#recalled] ?? "";
  }

  protected override render(): TemplateResult {
    const { decorate } = this;
    const { blocks, unfinished } = this.#output.read();
    const renderLines = (lines: string[], ending: string): TemplateResult => {
      const text = decorate ? lines.map((line) => [decorate(line), "\n"]) : lines.join("\n") + ending;
      return html`<span class="lines">${text}</span>`;
    };
    const output = [
      repeat(
        blocks,
        (block) => block,
        (block) => renderLines(block, "\n"),
      ),
      renderLines(unfinished, ""),
    ];
    const isEmpty = blocks.length === 0 && !unfinished.join("\n");
    const content = isEmpty ? html`<span class="muted">${translated(this.placeholder)}</span>` : output;
    return html`<pre
        role="log"
        dir=${isEmpty ? nothing : "ltr"}
        aria-live="off"
        aria-label=${msg("Serial output")}
        tabindex="0"
        @scroll=${this.#pane.onScroll}
      >
${content}</pre>
      <div class="row">
        <input
          aria-label=${msg("Line to send")}
          placeholder=${this.sendOff ? msg(str`Sending is off. ${translated(this.sendOff)}`) : msg("Send to the program")}
          dir="auto"
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
          ?disabled=${Boolean(this.sendOff)}
          @keydown=${this.#onKey}
        />
        ${iconButton(SEND, msg("Send"), () => this.#send(), { disabled: Boolean(this.sendOff) })}
        ${iconButton(Eraser, msg("Clear the console"), () => this.clear())}
        <slot></slot>
      </div>`;
  }
}
