import type { ReactiveControllerHost } from "lit";
import translations from "translations:filesystem";
import { describePlaces, namesOf, type BoardFile } from "../../host-sdk/micropython/files.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { addTranslations } from "../../protocol/support/localize/locale.js";
import type { Editor } from "../sdk/client/index.js";
import { Emitter, type MakeDockError } from "../sdk/common/shared.js";
import { ExtensionController } from "../sdk/lit/extension-controller.js";
import type { Notices } from "../sdk/lit/widgets/notices.js";
import { filesFormat } from "./model/files-format.js";
import { ProgramSync } from "./model/program-sync.js";

const NO_FILES: BoardFile[] = [];

/**
 * Where the files are kept. In a MicroPython project they are the project's own. Anywhere else, as in MakeCode or
 * beside a MakeCode program, they are in the extension's data.
 */
export class StoredFiles {
  /** Set once the files have been read. */
  editor?: Editor;
  readonly ready: Promise<Editor>;
  /** Absent while the files are in the extension's data. */
  project?: ProgramSync;
  readonly #data: ExtensionController<BoardFile[]>;
  readonly #events = new Emitter<{ change: undefined }>();

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly notices: Notices,
  ) {
    this.#data = new ExtensionController(host, {
      format: filesFormat,
      locales: addTranslations(translations),
    });
    this.#data.subscribe(this.#changed);
    this.ready = this.#data.ready.then(() => this.#open(this.#data.editor!));
  }

  get files(): BoardFile[] {
    return (this.editor && (this.project?.files ?? this.#data.state)) ?? NO_FILES;
  }

  get error(): MakeDockError | undefined {
    return this.#data.error;
  }

  get saveStatus(): ExtensionController["saveStatus"] {
    const { project } = this;
    if (!project) return this.#data.saveStatus;
    if (project.isSaved) return { kind: "saved" };
    return project.failure ? { kind: "failed", message: project.failure } : { kind: "saving" };
  }

  /** @throws if the change touches a file that another extension writes. */
  update(files: BoardFile[]): void {
    const touched = this.files.find((file) => this.isGenerated(file.name) && !files.includes(file));
    if (touched)
      throw new Error(
        english(str`${touched.name} is written by another extension, and can be changed only there.`),
      );
    (this.project ?? this.#data).update(files);
  }

  isGenerated(name: string): boolean {
    return this.project?.generated.includes(name) ?? false;
  }

  flush(): Promise<boolean> {
    return (this.project ?? this.#data).flush();
  }

  /** Brings in what the editor and other extensions have only just written. */
  async catchUp(): Promise<void> {
    await this.project?.catchUp();
  }

  resolveConflict(keep: "mine" | "stored"): void {
    this.#data.resolveConflict(keep);
  }

  subscribe(listener: () => void): () => void {
    return this.#events.on("change", listener);
  }

  readonly #changed = (): void => {
    this.host.requestUpdate();
    this.#events.emit("change", undefined);
  };

  async #open(editor: Editor): Promise<Editor> {
    const isReadable = this.#data.saveStatus.kind !== "unreadable";
    const opening = isReadable ? ProgramSync.open(editor) : undefined;
    const project = await opening?.catch((error: unknown) => void this.notices.report(error));
    if (project && (await this.#moveInto(project))) {
      this.project = project;
      project.on("change", this.#changed);
      project.on("conflict", (copies) => {
        const text = english(
          str`This was also changed elsewhere. That version is kept as {${namesOf(copies)}, list}.`,
        );
        this.notices.show({ kind: "warning", text });
      });
      project.follow();
    }
    this.editor = editor;
    this.#changed();
    return editor;
  }

  /** The extension's data is emptied only once the project holds every file. */
  async #moveInto(project: ProgramSync): Promise<boolean> {
    const own = this.#data.state ?? [];
    if (own.length === 0) return true;
    const placed = await project.adopt(own);
    if (!placed) return false;
    this.#data.update([]);
    await this.#data.flush();
    const renamed = own.filter(({ name }, at) => placed[at]!.name !== name);
    if (renamed.length > 0) {
      const places = describePlaces(
        renamed,
        placed.filter(({ name }, at) => own[at]!.name !== name),
      );
      this.notices.show({
        kind: "warning",
        text: english(
          str`These are now the project's own files. The copies that were kept here differed: {${places}, list}.`,
        ),
      });
    }
    return true;
  }
}
