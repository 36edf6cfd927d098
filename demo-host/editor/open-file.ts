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

  showProblems(problems: CodeProblem[]): void {
    const { state } = this.view;
    const within = (offset: number): number => Math.min(offset, state.doc.length);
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

  goTo(offset: number): void {
    this.view.dispatch({
      selection: { anchor: Math.min(offset, this.view.state.doc.length) },
      scrollIntoView: true,
    });
    this.view.focus();
  }
}
