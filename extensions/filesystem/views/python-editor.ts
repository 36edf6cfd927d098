import { acceptCompletion } from "@codemirror/autocomplete";
import { indentWithTab, isolateHistory } from "@codemirror/commands";
import { python } from "@codemirror/lang-python";
import { indentUnit, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, Prec, Transaction } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import { type PropertyValues } from "lit";
import { customElement, property } from "lit/decorators.js";
import { clamp } from "../../../protocol/support/clamp.js";
import { codePhrases } from "../../../protocol/support/localize/code-phrases.js";
import { str } from "../../../protocol/support/localize/english.js";
import { language, msg } from "../../../protocol/support/localize/locale.js";
import { LocalizedElement } from "../../../protocol/support/localize/localized-element.js";
import { textChange } from "../../../protocol/support/text-change.js";
import { codeStyles } from "../../sdk/lit/code.styles.js";
import { pythonAssistance, setSignature, signatureTooltip, toDiagnostic } from "./editor-assist.js";
import { isPython, textOf, type BoardFile } from "../../../host-sdk/micropython/files.js";
import { findHints, type Hint } from "../model/hints.js";
import { Assistant } from "../model/python/assist.js";
import type { Mark, Target } from "../model/python/mark.js";
import { programOf, sourceOf } from "../model/python/project.js";
import { styles } from "./python-editor.styles.js";

/** So that the page gets the checker with the editor, and not before. */
export { findHints };

const TAB_LEAVES_MS = 5_000;

/** The same hints in a new list must not close the message that is being read. */
const differ = (now: readonly Hint[], before?: readonly Hint[]): boolean =>
  now.length !== before?.length || now.some((hint, index) => hint !== before[index]);

/**
 * Several lines at once, as dictation and a phone's keyboard insert them. Left to the browser in a scrolled file,
 * they make CodeMirror lose the line break at the top of what it has drawn.
 */
const insertLines = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== "insertText" || !data?.includes("\n")) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.paste", scrollIntoView: true });
    return true;
  },
});

/** Of the files that are not on show, by name. */
const states = new Map<string, EditorState>();

/** Forgets the undo history of files that have gone, which a new file of the same name must not inherit. */
export function keepHistoriesOf(files: readonly BoardFile[]): void {
  for (const name of states.keys()) if (!files.some((file) => file.name === name)) states.delete(name);
}

/** A state outlives the element that made it, so it asks for the one that shows it now. */
let current: PythonEditor;

/**
 * Edits one text file at a time, and keeps the undo history of each. Tab indents; Escape and then Tab leaves.
 * @fires md-edit - `detail` is the new text.
 * @fires md-typing - `detail` is where the user is typing, or null once the cursor has moved on.
 * @fires md-run - Ctrl-Enter was pressed.
 */
@customElement("md-python-editor")
export class PythonEditor extends LocalizedElement {
  static override styles = [codeStyles, styles];

  @property({ attribute: false }) file!: BoardFile;
  /** All the project's files, this one among them. */
  @property({ attribute: false }) files: readonly BoardFile[] = [];
  @property({ attribute: false, hasChanged: differ }) hints: readonly Hint[] = [];
  @property({ attribute: false }) target: Target = {};
  @property({ attribute: false }) readOnly = false;
  #view?: EditorView;
  #shown?: string;
  #text = "";
  /** The signature shows while the user types in a call, until Escape, a click or leaving the editor. */
  #isTyping = false;
  #markedIn?: string;

  goTo(line: number): void {
    const { doc } = this.#view!.state;
    const { from, to } = doc.line(clamp(line, 1, doc.lines));
    this.#view?.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.focus();
  }

  mend({ from, to, fix = "" }: Mark): void {
    const selection = { anchor: from + fix.length };
    this.#view?.dispatch({ changes: { from, to, insert: fix }, selection, scrollIntoView: true });
    this.focus();
  }

  override focus(): void {
    this.#view?.focus();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- The page has one editor at a time.
    current = this;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#putAside();
    this.#view?.destroy();
  }

  protected override render(): HTMLElement {
    this.#view ??= new EditorView({
      root: this.shadowRoot!,
      dispatchTransactions: (transactions) => this.#apply(transactions),
    });
    return this.#view.dom;
  }

  protected override updated(changed: PropertyValues<this>): void {
    const view = this.#view!;
    if (changed.has("file")) this.#show(view);
    if (changed.has("file") || changed.has("hints") || this.#markedIn !== language()) {
      this.#markedIn = language();
      const own = this.hints.filter(({ file }) => file === this.file.name);
      view.dispatch(setDiagnostics(view.state, own.map(toDiagnostic)));
    }
    const wanted = this.#isTyping && isPython(this.file.name);
    const signature = wanted && this.#assistant().signatureAt(view.state.selection.main.head);
    view.dispatch({ effects: setSignature.of(signature ? signatureTooltip(signature, this.target) : null) });
  }

  #assistant(): Assistant {
    return new Assistant(programOf(this.files), sourceOf(this.file));
  }

  #show(view: EditorView): void {
    this.#text = textOf(this.file) ?? "";
    if (this.#shown !== this.file.name) {
      this.#putAside();
      this.#shown = this.file.name;
      view.setState(states.get(this.#shown) ?? this.#createState());
    }
    const [before, after] = [view.state.doc.toString(), this.#text.replace(/\r\n?/g, "\n")];
    if (before === after) return;
    view.dispatch({
      changes: textChange(before, after),
      annotations: [Transaction.remote.of(true), isolateHistory.of("full")],
    });
  }

  #putAside(): void {
    if (this.#view && this.files.some(({ name }) => name === this.#shown))
      states.set(this.#shown!, this.#view.state);
  }

  #setTyping(isTyping: boolean, detail?: number): void {
    this.dispatchEvent(new CustomEvent("md-typing", { detail }));
    this.#isTyping = isTyping;
    this.requestUpdate();
  }

  #apply(transactions: readonly Transaction[]): void {
    const view = this.#view!;
    view.update(transactions);
    const own = transactions.filter((one) => !one.annotation(Transaction.remote));
    if (own.some(({ docChanged }) => docChanged)) {
      // A file that came with CRLF keeps it.
      const detail = view.state.doc.sliceString(0, undefined, this.#text.includes("\r\n") ? "\r\n" : "\n");
      this.dispatchEvent(new CustomEvent("md-edit", { detail }));
      this.#setTyping(true, view.state.selection.main.head);
    } else if (own.some(({ selection }) => selection)) {
      this.#setTyping(this.#isTyping && !own.some((one) => one.isUserEvent("select.pointer")));
    }
  }

  #createState(): EditorState {
    const { name } = this.file;
    const assistContext = () => ({ assistant: current.#assistant(), target: current.target });
    return EditorState.create({
      doc: this.#text,
      extensions: [
        basicSetup,
        EditorState.readOnly.of(this.readOnly),
        isPython(name) ? [python(), pythonAssistance(assistContext)] : [],
        insertLines,
        EditorState.phrases.of(codePhrases),
        indentUnit.of("    "),
        Prec.high(keymap.of([{ key: "Mod-Enter", run: () => current.dispatchEvent(new Event("md-run")) }])),
        keymap.of([{ key: "Tab", run: acceptCompletion }, indentWithTab]),
        EditorView.domEventObservers({
          // Also where that Escape closes a list of completions.
          keydown({ key }, view) {
            if (key !== "Escape") return;
            view.setTabFocusMode(TAB_LEAVES_MS);
            current.#setTyping(false);
          },
          blur: () => current.#setTyping(false),
        }),
        syntaxHighlighting(classHighlighter),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of(() => ({
          "aria-label": msg(str`Contents of ${name}`),
          "aria-description": msg("Press Escape, then Tab, to leave."),
          tabindex: "0",
        })),
      ],
    });
  }
}
