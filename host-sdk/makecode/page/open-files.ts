import { english, str } from "../../../protocol/support/localize/english.js";
import type { FileChanges, ProjectFiles } from "../../host/contracts.js";
import { MAKECODE_LANGUAGES } from "../../project/program.js";
import { applyChanges, changedNames } from "../../project/store/file-changes.js";
import { looseJson } from "../../../protocol/support/loose-config.js";
import { CONFIG, listingFiles, MAIN_FILES, MAIN_TS, nameForCopy } from "../files.js";
import { wrap } from "../../pxt/patch.js";
import type { Host } from "./host.js";
import { fileOnShow, makecode, project, view } from "./internals.js";
import { showNotice } from "./notice.js";
import { show } from "./showing.js";

/** Equal for programs that differ only in layout, or in the order in which MakeCode writes its stacks of blocks. */
function gist(code: string): string {
  return code
    .replace(/[^\S\n]|;/g, "")
    .split("\n")
    .filter(Boolean)
    .sort()
    .join("\n");
}

/** Keeps each file's object, which the editors hold. */
function putFiles(changes: FileChanges): void {
  const { files } = project();
  for (const [name, text] of Object.entries(changes)) {
    const file = Object.hasOwn(files, name) ? files[name] : undefined;
    if (text === null) delete files[name];
    else if (file) file.content = text;
    else project().setFile(name, text);
  }
}

/** MakeCode keeps the language that was chosen in its menu to itself. The project must say, or `main.ts` is built. */
function recordLanguage(): void {
  const { files } = project();
  const shown = Object.values(MAKECODE_LANGUAGES).find(
    ({ main }) => files[main] && files[main] === view().editorFile,
  );
  const config = looseJson(files[CONFIG]?.content);
  if (!shown || !config || config.preferredEditor === shown.editor) return;
  const text = JSON.stringify({ ...config, preferredEditor: shown.editor }, null, 4);
  putFiles({ [CONFIG]: listingFiles(text, [shown.main]) });
  makecode.E.pkg.mainPkg.loadConfig(true);
}

/** Reads and writes the files inside MakeCode in place. Its own way, importing them, loses undo and focus. */
export class OpenFiles {
  #lastRead: ProjectFiles = {};
  #isEdited = true;

  constructor(private readonly host: Host) {
    const noteEdit = (): void => {
      this.#isEdited = true;
      host.tell("edited");
    };
    for (const editor of view().allEditors) {
      wrap(editor, "changeCallback", (original) => {
        noteEdit();
        original();
      });
    }
    // Settings, new files and packages are saved without a change in any editor.
    const saved = (): void => {
      if (this.#changedSinceRead().length > 0) host.tell("edited");
    };
    const prototype = Object.getPrototypeOf(project()) as Record<"saveFileAsync" | "saveFilesAsync", Save>;
    for (const save of ["saveFileAsync", "saveFilesAsync"] as const) {
      wrap(prototype, save, (original, name) => original(name).finally(saved));
    }
  }

  async read(): Promise<ProjectFiles> {
    await fileOnShow();
    const { editor, editorFile, blocksEditor } = view();
    // MakeCode would write main.ts from blocks that are in mid-air.
    if (editor === blocksEditor && editor.isIncomplete() && this.#lastRead[CONFIG]) {
      this.host.tell("edited");
      return this.#lastRead;
    }
    if (this.#hasUnsavedEdit()) {
      this.#isEdited = false;
      // It saves no text while it shows suggestions. A half-typed pxt.json must stay unsaved.
      const isText = editor !== blocksEditor && editorFile?.name !== CONFIG;
      const restore = isText ? wrap(editor, "isIncomplete", () => false) : undefined;
      await view().saveFileAsync().finally(restore);
    }
    recordLanguage();
    return (this.#lastRead = project().getAllFiles());
  }

  /** False, with nothing written, if that would overwrite an edit that the host has not seen. */
  async write(changes: FileChanges): Promise<boolean> {
    if (this.#wouldOverwrite(Object.keys(changes))) return false;
    const before = looseJson(this.#lastRead[CONFIG]);
    this.#lastRead = applyChanges(this.#lastRead, changes).files;
    putFiles(changes);
    const config = looseJson(this.#lastRead[CONFIG]);
    if (!config) return true;

    // Until the editor shows the new text, saving would put the old one back.
    view().loadingExample = true;
    try {
      await this.#loadPackages(JSON.stringify(config.dependencies) !== JSON.stringify(before?.dependencies));
      await show(
        changes,
        config.preferredEditor === before?.preferredEditor ? undefined : config.preferredEditor,
      );
    } finally {
      view().loadingExample = false;
    }
    await project().saveFilesAsync();
    return true;
  }

  /** Keeps `code` as a file of its own if `main.ts` no longer says the same. */
  async keepIfRewritten(code = ""): Promise<void> {
    const files = await this.read();
    if (!code.trim() || gist(code) === gist(files[MAIN_TS] ?? "")) return;
    if (Object.entries(files).some(([name, text]) => name !== MAIN_TS && text === code)) return;
    const copy = nameForCopy(MAIN_TS, "before", files);
    putFiles({ [copy]: code, [CONFIG]: listingFiles(files[CONFIG] ?? "", [copy]) });
    await this.#loadPackages(false);
    await project().saveFilesAsync();
    await showNotice(
      english(
        str`The blocks do not say exactly what the text said, so your text is kept in the project as ${copy}. It is no part of the program.`,
      ),
    );
  }

  /** Blockly reports a change only at the next frame, so its word is not enough. */
  #hasUnsavedEdit(): boolean {
    const { editor, editorFile, blocksEditor, textEditor } = view();
    const holdsCode = editor === blocksEditor || editor === textEditor;
    return this.#isEdited || (holdsCode && editor.getCurrentSource() !== editorFile?.content);
  }

  #wouldOverwrite(names: string[]): boolean {
    const { editor, editorFile, blocksEditor, updatingEditorFile } = view();
    const unseen = this.#changedSinceRead();
    if (updatingEditorFile || names.some((name) => unseen.includes(name))) return true;
    const touchesEditor = names.some((name) => MAIN_FILES.includes(name) || name === editorFile?.name);
    return touchesEditor && (this.#hasUnsavedEdit() || (editor === blocksEditor && editor.isIncomplete()));
  }

  #changedSinceRead(): string[] {
    return changedNames(this.#lastRead, project().getAllFiles());
  }

  async #loadPackages(hasOtherDependencies: boolean): Promise<void> {
    const { mainPkg } = makecode.E.pkg;
    mainPkg.loadConfig(true);
    if (hasOtherDependencies) {
      // As installed, its own files are not fetched again, so the editors keep hold of the right ones.
      Object.assign(mainPkg, {
        deps: { this: mainPkg },
        isLoaded: false,
        installedVersion: mainPkg.version(),
      });
      await mainPkg.installAllAsync();
    }
    mainPkg.updateJRes();
  }
}

type Save = (name?: string) => Promise<void>;
