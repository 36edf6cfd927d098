import { indentWithTab, isolateHistory } from "@codemirror/commands";
import { python } from "@codemirror/lang-python";
import { indentUnit, syntaxHighlighting } from "@codemirror/language";
import { EditorState, Transaction } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import { css, LitElement } from "lit";
import { customElement, property } from "lit/decorators.js";
import { codeStyles } from "../ui/code.styles.js";
import { isPython } from "./model/files.js";

const TAB_LEAVES_MS = 5_000;

/** Of the files that are not on show, by name. */
const states = new Map<string, EditorState>();

/**
 * Edits one text file at a time, and keeps the undo history of each. Tab indents; Escape and then Tab leaves.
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
  #shown?: string;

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
    this.#putAside();
    this.#view?.destroy();
  }

  protected override render(): HTMLElement {
    const view = (this.#view ??= new EditorView({
      root: this.shadowRoot!,
      dispatchTransactions: (transactions) => this.#apply(transactions),
    }));
    if (this.#shown !== this.name) {
      this.#putAside();
      this.#shown = this.name;
      view.setState(states.get(this.name) ?? this.#createState());
    }
    const { doc } = view.state;
    if (doc.toString() !== this.text.replace(/\r\n?/g, "\n")) {
      view.dispatch({
        changes: { from: 0, to: doc.length, insert: this.text },
        annotations: [Transaction.remote.of(true), isolateHistory.of("full")],
      });
    }
    return view.dom;
  }

  #putAside(): void {
    if (this.#view && this.#shown !== undefined) states.set(this.#shown, this.#view.state);
  }

  #apply(transactions: readonly Transaction[]): void {
    const view = this.#view!;
    view.update(transactions);
    if (!transactions.some((one) => one.docChanged && !one.annotation(Transaction.remote))) return;
    const detail = view.state.doc.sliceString(0, undefined, this.#newline);
    this.dispatchEvent(new CustomEvent("md-edit", { detail }));
  }

  #createState(): EditorState {
    return EditorState.create({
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
      ],
    });
  }
}
