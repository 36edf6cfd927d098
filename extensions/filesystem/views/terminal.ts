import { html, nothing, type TemplateResult } from "lit";
import { customElement, property, query } from "lit/decorators.js";
import { Eraser } from "lucide";
import { str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { iconButton } from "../../sdk/lit/widgets/icon.js";
import { theme } from "../../sdk/lit/theme.js";
import { LogPane, logPaneStyles } from "../../sdk/lit/widgets/log-pane.js";
import { LINES_KEPT, STOP, TerminalScreen } from "../model/terminal-screen.js";
import { tracebackPlace } from "../model/traceback.js";
import { styles } from "./terminal.styles.js";

const REDRAW_MS = 30;

const KEYS = new Map([
  ["Enter", "\r"],
  ["Backspace", "\b"],
  ["Delete", "\x1b[3~"],
  ["ArrowUp", "\x1b[A"],
  ["ArrowDown", "\x1b[B"],
  ["ArrowRight", "\x1b[C"],
  ["ArrowLeft", "\x1b[D"],
  ["Home", "\x1b[H"],
  ["End", "\x1b[F"],
]);

/**
 * MicroPython's prompt. Each key goes to the board, which does the editing, the history and the completing.
 * @fires md-keys - `detail` is what to send.
 * @fires md-place - A traceback's line was clicked; `detail` is its `{ file, line }`.
 */
@customElement("md-terminal")
export class Terminal extends LocalizedElement {
  static override styles = [theme, logPaneStyles, styles];

  /** Why nothing can be sent, if so. */
  @property({ attribute: false }) sendOff?: string;
  /** The files that a traceback may link to. */
  @property({ attribute: false }) fileNames: string[] = [];
  @query("pre") private log!: HTMLElement;
  @query("input") private field!: HTMLInputElement;

  readonly #screen = new TerminalScreen();
  #redraw?: ReturnType<typeof setTimeout>;
  readonly #pane = new LogPane(this);
  #tabLeaves = false;
  /** The scrolling of an error has been interrupted, and the prompt is yet to come. */
  #hasInterrupted = false;
  /** What the prompt did not take of the line that is being typed. */
  #dropped = "";

  write(text: string): void {
    this.#screen.write(text);
    this.#hasInterrupted &&= this.#screen.isShowingError;
    if (this.#redraw) return;
    this.#redraw = setTimeout(() => {
      this.#redraw = undefined;
      this.requestUpdate();
    }, REDRAW_MS);
  }

  /** Sets a new run apart from what was printed before. */
  divide(): void {
    const { line, earlierLines } = this.#screen;
    if (line || earlierLines.length > 0) this.write(line ? "\n\n" : "\n");
    this.#pane.follows = true;
  }

  #send(keys: string): void {
    this.#pane.follows = true;
    if (!keys || this.sendOff) return;
    const screen = this.#screen;
    const isControl = keys[0]! < " " && keys[0] !== "\r";
    this.#dropped = (keys === "\r" || keys === STOP ? "" : this.#dropped) + screen.droppedFrom(keys);
    this.requestUpdate();
    const detail = screen.isShowingError && !isControl && !this.#hasInterrupted ? STOP + keys : keys;
    this.#hasInterrupted ||= screen.isShowingError;
    this.dispatchEvent(new CustomEvent("md-keys", { detail }));
  }

  #keysFor({ key, ctrlKey, altKey, metaKey, shiftKey }: KeyboardEvent): string | undefined {
    if (altKey || metaKey) return undefined;
    if (key === "Tab")
      return this.#screen.takesTab && !shiftKey && !ctrlKey && !this.#tabLeaves ? "\t" : undefined;
    if (!ctrlKey) return KEYS.get(key);
    const letter = key.toLowerCase();
    // With something selected, Ctrl-C copies it.
    if (shiftKey || (letter === "c" && String(getSelection()))) return undefined;
    return /^[b-e]$/.test(letter) ? String.fromCharCode(letter.charCodeAt(0) - 96) : undefined;
  }

  #onKey(event: KeyboardEvent): void {
    // On the output itself, the arrows scroll and a link takes Enter. Typing moves on to the prompt.
    if (event.target === this.log && event.key.length === 1 && !event.ctrlKey && !event.metaKey)
      this.field.focus();
    if (event.isComposing || (event.target !== this.field && !event.ctrlKey)) return;
    const keys = this.#keysFor(event);
    this.#tabLeaves = event.key === "Escape";
    if (!keys) return;
    event.preventDefault();
    this.#send(keys);
  }

  #onInput(event: Event): void {
    if ((event as InputEvent).isComposing) return;
    this.#send(this.field.value);
    this.field.value = "";
  }

  #onPaste(event: ClipboardEvent): void {
    event.preventDefault();
    this.#send(this.#screen.keysFor(event.clipboardData?.getData("text/plain") ?? ""));
  }

  #onClick({ target }: Event): void {
    if (!(target instanceof HTMLButtonElement) && !String(getSelection()))
      this.field.focus({ preventScroll: true });
  }

  #clear(): void {
    this.#screen.clear();
    this.requestUpdate();
  }

  // The buttons are on the left, where no message about a flash covers them.
  protected override render(): TemplateResult {
    const { line, column } = this.#screen;
    const field = html`<input
      id="keys"
      aria-label=${msg("Type at the prompt")}
      aria-description=${msg("Tab completes what you have typed. Press Escape, then Tab, to leave.")}
      autocomplete="off"
      autocapitalize="off"
      autocorrect="off"
      spellcheck="false"
      ?hidden=${Boolean(this.sendOff)}
      ?disabled=${Boolean(this.sendOff)}
      @input=${this.#onInput}
      @compositionend=${this.#onInput}
    />`;
    const content = [
      this.#renderRemark(),
      this.#renderEarlier(),
      line.slice(0, column),
      field,
      line.slice(column),
      this.#renderHint(),
    ];
    return html`<div class="buttons">
        <slot></slot>${iconButton(Eraser, msg("Clear the output"), () => this.#clear())}
      </div>
      <pre
        dir="ltr"
        role="log"
        aria-live="off"
        aria-label=${msg("The board's output and prompt")}
        tabindex="0"
        @keydown=${this.#onKey}
        @paste=${this.#onPaste}
        @click=${this.#onClick}
        @scroll=${this.#pane.onScroll}
      >
${content}</pre>`;
  }

  #renderRemark(): TemplateResult | typeof nothing {
    const { hasDropped, line, earlierLines } = this.#screen;
    const remarks = [
      !line &&
        earlierLines.length === 0 &&
        msg("What the board prints shows here. Click, and type at its prompt."),
      this.sendOff && msg(str`Typing is off. ${translated(this.sendOff)}`),
      hasDropped &&
        msg(str`Only the last {${LINES_KEPT}, number} lines are kept here. The chart records more.`),
    ].filter(Boolean);
    return remarks.length > 0
      ? html`<span class="muted" dir="auto">${remarks.join(" ")}${"\n"}</span>`
      : nothing;
  }

  #renderHint(): TemplateResult | typeof nothing {
    const hint = this.#dropped
      ? `\n${msg(str`The prompt takes only ASCII, and has left out ${this.#dropped}. Paste the line, or put it in a file.`)}`
      : this.#screen.isShowingError &&
        !this.sendOff &&
        msg("The board is showing this error on its LEDs. Type here to get the prompt.");
    return hint ? html`<span class="muted" dir="auto" role="status">${hint}</span>` : nothing;
  }

  /** Lines without a link are joined, so that fast output makes few nodes. */
  #renderEarlier(): (string | TemplateResult)[] {
    const parts: (string | TemplateResult)[] = [];
    let text = "";
    for (const line of this.#screen.earlierLines) {
      const detail = tracebackPlace(line, this.fileNames);
      if (detail) {
        const open = (): unknown => this.dispatchEvent(new CustomEvent("md-place", { detail }));
        parts.push(text, html`<button @click=${open}>${line}</button>`);
      }
      text = detail ? "\n" : `${text}${line}\n`;
    }
    return [...parts, text];
  }
}
