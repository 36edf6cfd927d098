import { javascript } from "@codemirror/lang-javascript";
import { json } from "@codemirror/lang-json";
import { syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Transaction, type Extension } from "@codemirror/state";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import type { CodeProblem } from "makedock/compiler";
import type { Project } from "makedock/host";
import { editorText, FileSync } from "./file-sync.js";

function languageOf(name: string): Extension {
  if (/\.ts$/i.test(name)) return javascript({ typescript: true });
  return /\.(json|jres)$/i.test(name) ? json() : [];
}

/** One file's editor, which keeps its undo history while other files are shown. */
export class OpenFile {
  readonly view: EditorView;
  readonly sync: FileSync;

  constructor(project: Project, name: string, stored: string, root: ShadowRoot, onEdit: () => void) {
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
        basicSetup,
        lintGutter(),
        EditorView.lineWrapping,
        syntaxHighlighting(classHighlighter),
        languageOf(name),
        EditorView.contentAttributes.of({ "aria-label": `Code of ${name}`, tabindex: "0" }),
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

  /** `stored` is the text that the problems' offsets count in. */
  showProblems(problems: CodeProblem[], stored: string): void {
    const { state } = this.view;
    const within = (offset: number): number => this.#position(offset, stored);
    this.view.dispatch(
      setDiagnostics(
        state,
        problems.map(({ severity, message, from, to }) => ({
          severity,
          message,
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
