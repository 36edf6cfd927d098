import { javascript } from "@codemirror/lang-javascript";
import { json } from "@codemirror/lang-json";
import { python } from "@codemirror/lang-python";
import { syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, Transaction, type Extension } from "@codemirror/state";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import type { CodeProblem, MakeCodeCompiler } from "makedock/compiler";
import type { Project } from "makedock/host";
import { codePhrases } from "../../../protocol/support/localize/code-phrases.js";
import { str } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import { editorText, FileSync } from "./file-sync.js";
import { askingAbout } from "./help/ask.js";
import { completion } from "./help/completion.js";
import { hoverHelp } from "./help/hover.js";
import { signatureHelp } from "./help/signature.js";
import { indenting } from "./indenting.js";

/** What all the files of one editor share. */
export interface FileContext {
  project: Project;
  compiler?: () => Promise<MakeCodeCompiler>;
  root: ShadowRoot;
}

/** Only prose wraps. Code keeps its lines, and scrolls. */
function languageOf(name: string): Extension {
  if (/\.ts$/i.test(name)) return javascript({ typescript: true });
  if (/\.py$/i.test(name)) return python();
  if (/\.(md|txt)$/i.test(name)) return EditorView.lineWrapping;
  return /\.(json|jres)$/i.test(name) ? json() : [];
}

function helpFor(name: string, { project, compiler }: FileContext): Extension {
  if (!compiler || !/\.(ts|py)$/.test(name)) return [];
  const asking = askingAbout(project, name, compiler);
  return [signatureHelp(asking), hoverHelp(asking), completion(asking)];
}

/** Chromium loses a line break when it inserts dictated lines into a scrolled editor by itself. */
const dictation = EditorView.domEventHandlers({
  beforeinput(event, view) {
    const hasLines = event.inputType === "insertText" && Boolean(event.data?.includes("\n"));
    if (hasLines) view.dispatch({ ...view.state.replaceSelection(event.data!), scrollIntoView: true });
    return hasLines;
  },
});

/** One file's editor, which keeps its undo history while other files are shown. */
export class OpenFile {
  readonly view: EditorView;
  readonly sync: FileSync;
  readonly #lock = new Compartment();

  constructor(name: string, stored: string, context: FileContext, onEdit: () => void) {
    const { project, root } = context;
    const doc = editorText(stored);
    this.sync = new FileSync(project, name, doc, (changes) =>
      this.view.dispatch({
        changes,
        annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
      }),
    );
    this.view = new EditorView({
      root,
      doc,
      extensions: [
        helpFor(name, context),
        basicSetup,
        this.#lock.of([]),
        dictation,
        indenting(doc),
        lintGutter(),
        syntaxHighlighting(classHighlighter),
        languageOf(name),
        EditorView.contentAttributes.of(() => ({ "aria-label": msg(str`Code of ${name}`), tabindex: "0" })),
        EditorState.phrases.of(codePhrases),
        EditorView.updateListener.of(({ transactions }) => {
          const edits = transactions.filter(
            (transaction) => transaction.docChanged && !transaction.annotation(Transaction.remote),
          );
          for (const { changes } of edits) this.sync.edit(changes);
          if (edits.length > 0) onEdit();
        }),
      ],
    });
  }

  setReadOnly(isReadOnly: boolean): void {
    if (isReadOnly !== this.view.state.readOnly)
      this.view.dispatch({ effects: this.#lock.reconfigure(EditorState.readOnly.of(isReadOnly)) });
  }

  /** `stored` is the text that the problems' offsets count in. */
  showProblems(problems: CodeProblem[], stored: string): void {
    const { state } = this.view;
    const within = (offset: number): number => this.#position(offset, stored);
    this.view.dispatch(
      setDiagnostics(
        state,
        problems.map(({ severity, message, from, to }) => ({
          severity,
          message: translated(message),
          from: within(from),
          to: within(to),
        })),
      ),
    );
  }

  goTo(offset: number, stored: string): void {
    this.view.dispatch({
      selection: { anchor: this.#position(offset, stored) },
      scrollIntoView: true,
    });
    this.view.focus();
  }

  /** The editor has one character for each line ending, where a stored file may have two. */
  #position(offset: number, stored: string): number {
    return Math.min(editorText(stored.slice(0, offset)).length, this.view.state.doc.length);
  }
}
