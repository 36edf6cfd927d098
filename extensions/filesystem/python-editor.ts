import { indentWithTab } from "@codemirror/commands";
import { python } from "@codemirror/lang-python";
import { indentUnit, syntaxHighlighting } from "@codemirror/language";
import { Transaction } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import { css, LitElement } from "lit";
import { customElement, property } from "lit/decorators.js";
import { codeStyles } from "../ui/code.styles.js";
import { isPython } from "./model/files.js";

const TAB_LEAVES_MS = 5_000;

/**
 * Edits one text file. Tab indents; Escape and then Tab leaves.
 * @fires md-edit - `detail` is the new text.
 */
@customElement("md-python-editor")
export class PythonEditor extends LitElement {
  static override styles = [
    codeStyles,
    css`
      :host {
        display: block;
        flex: 1 1 0;
        min-height: 0;
      }
    `,
  ];

  @property() name = "";
  @property({ attribute: false }) text = "";
  #view?: EditorView;

  /** A file that came with CRLF keeps it. */
  get #newline(): string {
    return this.text.includes("\r\n") ? "\r\n" : "\n";
  }

  goTo(line: number): void {
    const { doc } = this.#view!.state;
    const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    this.#view?.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.focus();
  }

  override focus(): void {
    this.#view?.focus();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#view?.destroy();
  }

  protected override render(): HTMLElement {
    const view = (this.#view ??= this.#create());
    const { doc } = view.state;
    if (doc.toString() !== this.text.replace(/\r\n?/g, "\n")) {
      view.dispatch({
        changes: { from: 0, to: doc.length, insert: this.text },
        annotations: Transaction.remote.of(true),
      });
    }
    return view.dom;
  }

  #create(): EditorView {
    return new EditorView({
      root: this.shadowRoot!,
      doc: this.text,
      extensions: [
        basicSetup,
        isPython(this.name) ? python() : [],
        indentUnit.of("    "),
        keymap.of([indentWithTab]),
        // Also where that Escape closes a list of completions.
        EditorView.domEventObservers({
          keydown: ({ key }, view) => key === "Escape" && view.setTabFocusMode(TAB_LEAVES_MS),
        }),
        syntaxHighlighting(classHighlighter),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({
          "aria-label": `Contents of ${this.name}`,
          "aria-description": "Press Escape, then Tab, to leave.",
          tabindex: "0",
        }),
        EditorView.updateListener.of(({ docChanged, state, transactions }) => {
          if (!docChanged || transactions[0]?.annotation(Transaction.remote)) return;
          this.dispatchEvent(
            new CustomEvent("md-edit", { detail: state.doc.sliceString(0, undefined, this.#newline) }),
          );
        }),
      ],
    });
  }
}
