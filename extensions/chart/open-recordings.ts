import type { ReactiveControllerHost } from "lit";
import { english, str } from "../../protocol/support/localize/english.js";
import type { Editor } from "../sdk/client/index.js";
import { MakeDockError, toMakeDockError } from "../sdk/common/shared.js";
import { describeFailure, type Notices } from "../sdk/lit/widgets/notices.js";
import { PacedRedraw } from "../sdk/lit/widgets/paced-redraw.js";
import { LiveRecording } from "./live-recording.js";
import { withMark, type Mark } from "./model/marks.js";
import type { Recording } from "./model/recording.js";
import type { Shown } from "./shown.js";
import { Viewport } from "./viewport.js";

const MOST_FILES = 16;

interface Page extends ReactiveControllerHost {
  /** Asks for a new frame, however often it is called. */
  redraw(): void;
  print(text: string, source: string): void;
}

/** The recordings that are open, which of them is on show, and what the user can do to them. */
export class OpenRecordings {
  readonly recorder: LiveRecording;
  readonly live: Shown;
  files: Shown[] = [];
  shown: Shown;
  /** Whether closed tabs have left recordings in this browser. */
  hasEarlier = false;
  #editor?: Editor;
  readonly #outputRedraw = new PacedRedraw(() => this.page.redraw());

  constructor(
    private readonly page: Page,
    private readonly notices: Notices,
  ) {
    this.recorder = new LiveRecording({
      output: ({ data, source, kind }) => kind !== "transfer" && page.print(data, source),
      changed: () => this.#onRecorded(),
    });
    this.shown = this.live = { name: "Live", viewport: this.#viewportOf(this.recorder.recording) };
  }

  async listen(editor: Editor): Promise<void> {
    this.#editor = editor;
    await this.recorder.start(editor, this.notices);
    await this.#lookForEarlier();
  }

  noteUsed(): void {
    this.recorder.isUsed = true;
    this.#onRecorded();
  }

  show(shown: Shown): void {
    this.shown = shown;
    this.#changed();
  }

  /** Each is opened beside the others, and one that cannot be read does not stop the rest. */
  async open(files: File[]): Promise<void> {
    const remarks: string[] = [];
    const failures: string[] = [];
    for (const file of files) {
      try {
        this.#checkRoom();
        const opened = await (await import("./commands/open.js")).openFile(file, {}, this.notices);
        if (!opened) continue;
        this.#add(file.name, opened.recording, opened.source);
        remarks.push(
          ...opened.remarks.map((remark) => (files.length > 1 ? `${file.name}: ${remark}` : remark)),
        );
      } catch (error) {
        if (toMakeDockError(error).code === "cancelled") break;
        failures.push(describeFailure(error, file.name));
      }
    }
    this.#tell(failures.length > 0 ? "error" : "info", [...failures, ...remarks]);
  }

  async readAgain(shown: Shown): Promise<void> {
    const choices = await (await import("./commands/time-dialog.js")).askHowToRead(shown);
    if (!choices) return;
    const opened = await (
      await import("./commands/open.js")
    ).openFile(shown.source!.file, choices, this.notices);
    if (!opened) return;
    Object.assign(shown, {
      viewport: this.#viewportOf(opened.recording),
      source: opened.source,
      hasUnsavedMarks: false,
    });
    this.#tell("info", opened.remarks);
    this.#changed();
  }

  async openEarlier(): Promise<void> {
    this.#checkRoom();
    const { chooseEarlier } = await import("./commands/earlier.js");
    const chosen = await chooseEarlier(this.recorder.store!, this.notices);
    if (chosen) this.#add(chosen.name, chosen.recording);
    await this.#lookForEarlier();
  }

  async close(shown: Shown): Promise<void> {
    if (!(await (await import("./commands/questions.js")).agreesToClose(shown))) return;
    this.files = this.files.filter((other) => other !== shown);
    this.notices.show(undefined);
    this.show(this.files.at(-1) ?? this.live);
  }

  /** Resolves to whether the user agreed. */
  async clear(): Promise<boolean> {
    if (!(await (await import("./commands/questions.js")).agreesToClear(this.recorder.recording)))
      return false;
    this.recorder.clear();
    this.#onRecorded();
    return true;
  }

  async editMark(target: Mark | number): Promise<void> {
    const { shown } = this;
    const { recording } = shown.viewport;
    const result = await (await import("./commands/mark-dialog.js")).editMark(recording, target);
    if (!result) return;
    this.#onMarked(shown);
    if (result !== "deleted") return;
    const undo = (): void => {
      recording.marks = withMark(recording.marks, target as Mark);
      this.#onMarked(shown);
    };
    this.notices.show({
      kind: "info",
      text: english("The mark was deleted."),
      action: { label: english("Undo"), run: undo },
    });
  }

  noteExported(shown: Shown): void {
    if (shown === this.live) this.recorder.noteExported();
    shown.hasUnsavedMarks = false;
    this.#changed();
  }

  #checkRoom(): void {
    if (this.files.length === MOST_FILES)
      throw new MakeDockError("limit", english(str`${MOST_FILES} files are open. Close one first.`));
  }

  /** Every board's log is called MY_DATA.HTM, so a name that is taken gets a number. */
  #add(wanted: string, recording: Recording, source?: Shown["source"]): void {
    let name = wanted;
    for (let copy = 2; this.files.some((file) => file.name === name); copy++) name = `${wanted} (${copy})`;
    this.files = [...this.files, { name, viewport: this.#viewportOf(recording), source }];
    this.show(this.files.at(-1)!);
  }

  #tell(kind: "info" | "error", sentences: string[]): void {
    this.notices.show(sentences.length > 0 ? { kind, text: sentences.join(" ") } : undefined);
  }

  #viewportOf(recording: Recording): Viewport {
    return new Viewport(recording, () => this.page.redraw());
  }

  async #lookForEarlier(): Promise<void> {
    const earlier = await this.recorder.store?.earlier().catch(() => undefined);
    this.hasEarlier = Boolean(earlier?.length);
    this.page.requestUpdate();
  }

  #onMarked(shown: Shown): void {
    if (shown === this.live) this.recorder.storeMarks();
    else shown.hasUnsavedMarks = true;
    this.#changed();
  }

  #onRecorded(): void {
    const { recording, isAtRisk } = this.recorder;
    if (recording !== this.live.viewport.recording) this.live.viewport = this.#viewportOf(recording);
    this.#editor?.setUnsaved(isAtRisk, "recording");
    this.#outputRedraw.plan();
  }

  #changed(): void {
    this.#editor?.setUnsaved(
      this.files.some(({ hasUnsavedMarks }) => hasUnsavedMarks),
      "marks",
    );
    this.#onRecorded();
    this.page.requestUpdate();
  }
}
