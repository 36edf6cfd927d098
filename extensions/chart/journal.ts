import { english } from "../../protocol/support/localize/english.js";
import { toMakeDockError, type SerialChunk } from "../sdk/common/shared.js";
import { LOG_CHARACTERS } from "./model/raw-log.js";
import type { Entry, RecordingHead } from "./model/stored-recording.js";
import type { RecordingStore } from "./recording-store.js";

const PAUSE_BETWEEN_WRITES = 200;

/** Writes a recording to the store as it grows: at once after a silence, and in batches while output streams. */
export class Journal {
  /** Why it has stopped writing. What is stored stays whole up to that point. */
  problem?: string;
  #entries: Entry[] = [];
  #hasNews = false;
  #pause?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly store: RecordingStore,
    private head: RecordingHead,
    private readonly onProblem: () => void,
  ) {}

  /** A chunk without data marks a gap. */
  append({ source, time, data, kind, startsRun, followsGap }: SerialChunk): void {
    const { head } = this;
    if (this.problem) return;
    if (head.characters > LOG_CHARACTERS) return this.#fail(english("It has grown too long."));
    if (head.characters === 0) head.start = time;
    head.end = time;
    // It also numbers the batches, so a gap must count.
    head.characters += data.length || 1;
    const last = this.#entries.at(-1);
    if (data && (kind ?? startsRun ?? followsGap))
      this.#entries.push([source, time, data, { kind, startsRun, followsGap }]);
    else if (data && last?.[2] && !last[3] && last[0] === source && last[1] === time) last[2] += data;
    else this.#entries.push([source, time, data]);
    this.#writeSoon();
  }

  setMarks(marks: RecordingHead["marks"]): void {
    this.head.marks = marks;
    this.#hasNews = true;
    this.flush();
  }

  /** Deletes the output so far. */
  restart(head: RecordingHead): void {
    this.head = head;
    this.#entries = [];
    this.problem = undefined;
    this.#hasNews = true;
    this.flush({ replaces: true });
  }

  flush(options?: { replaces: boolean }): void {
    if (!this.#hasNews || this.problem) return;
    this.store
      .write(this.head, this.#entries, options)
      .catch((error: unknown) => this.#fail(toMakeDockError(error).message));
    this.#entries = [];
    this.#hasNews = false;
  }

  #writeSoon(): void {
    this.#hasNews = true;
    if (this.#pause) return;
    // The rest of a batch from the editor follows in this same task.
    queueMicrotask(() => this.flush());
    this.#pause = setTimeout(() => {
      this.#pause = undefined;
      if (this.#hasNews && !this.problem) this.#writeSoon();
    }, PAUSE_BETWEEN_WRITES);
  }

  #fail(problem: string): void {
    this.problem = problem;
    this.onProblem();
  }
}
