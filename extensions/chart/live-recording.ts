import { english, str } from "../../protocol/support/localize/english.js";
import type { Editor } from "../sdk/client/index.js";
import { toMakeDockError, type SerialChunk } from "../sdk/common/shared.js";
import type { Notices, Task } from "../sdk/lit/widgets/notices.js";
import { Journal } from "./journal.js";
import { isSimulated, madeByUser } from "./model/marks.js";
import { Recording } from "./model/recording.js";
import { ReplayFilter } from "./model/replay-filter.js";
import { newHead, type RecordingHead } from "./model/stored-recording.js";
import { RecordingStore } from "./recording-store.js";

/** Characters that are restored between two turns of the page. */
const SLICE = 1 << 18;
/** After this many milliseconds of a board's output, a chart that no one has touched may be an experiment. */
const LEFT_TO_RECORD = 5 * 60_000;

/** Builds a stored recording again. `onChunk` hears its output. */
export async function restoreRecording(
  store: RecordingStore,
  head: RecordingHead,
  { advance }: Task,
  onChunk?: (chunk: SerialChunk) => void,
): Promise<Recording> {
  const recording = new Recording();
  recording.headings = head.headings;
  let [done, reported] = [0, 0];
  for await (const entries of store.output(head.id)) {
    for (const [source, time, data, marks] of entries) {
      const chunk = { source, sim: false, time, data, ...marks };
      if (data) recording.push(chunk);
      else recording.skipBrokenLine(source);
      onChunk?.(chunk);
      if ((done += data.length) > reported + SLICE) await advance((reported = done) / head.characters);
    }
  }
  if (head.marks.length > 0) recording.marks = head.marks;
  return recording;
}

interface Listener {
  /** Each piece of output once, whether restored, replayed or new. */
  output(chunk: SerialChunk): void;
  changed(): void;
}

/** Records the editor's serial output. What boards print is stored too, and comes back after a reload. */
export class LiveRecording {
  recording = new Recording();
  store?: RecordingStore;
  /** Whether the user has clicked, touched or typed in the chart. */
  isUsed = false;
  #boardHeard = { first: Infinity, last: 0 };
  #journal?: Journal;
  #filter = new ReplayFilter();
  #storageProblem?: string;
  #hasBoardOutput = false;
  #hasSimulatorOutput = false;
  #hasListened = false;
  #isExported = false;

  constructor(private readonly listener: Listener) {}

  /** Why a board's output would not survive a reload, if so. */
  get problem(): string | undefined {
    const isWorthKeeping = this.#hasBoardOutput && this.recording.samples > 0;
    return isWorthKeeping ? (this.#storageProblem ?? this.#journal?.problem) : undefined;
  }

  /**
   * Whether a reload would lose work. A simulator's output can be had again, unless the user has marked it. Where there
   * is no storage at all, what a board happens to print is no one's work until the chart is used, or is left to record.
   */
  get isAtRisk(): boolean {
    const isWanted =
      this.store || this.isUsed || this.#boardHeard.last - this.#boardHeard.first >= LEFT_TO_RECORD;
    if (this.#isExported || !isWanted) return false;
    return Boolean(this.problem) || (this.#hasSimulatorOutput && madeByUser(this.recording.marks).length > 0);
  }

  /** Resolves once what was stored is back, and new output is being recorded. */
  async start(editor: Editor, notices: Notices): Promise<void> {
    const restored = notices.during(english("Restoring the recording"), (task) => this.#restore(task));
    let waiting: (() => void)[] | undefined = [];
    const inTurn = (work: () => void): void => void (waiting ? waiting.push(work) : work());
    editor.on("dropped", ({ serialCharacters }) => inTurn(() => this.#noteDropped(serialCharacters)));
    editor.on("hidden", () => this.#journal?.flush());
    const resume = async (): Promise<void> => {
      await restored.catch((error: unknown) => this.#goOnUnstored(error, notices));
      this.#filter.expectReplay(Date.now());
      waiting?.forEach((work) => work());
      waiting = undefined;
      this.listener.changed();
    };
    await Promise.all([
      resume(),
      editor.onSerial((chunk) => inTurn(() => this.#receive(chunk)), { replay: true }),
    ]);
  }

  clear(): void {
    this.recording = this.recording.successor();
    this.#hasBoardOutput = this.#hasSimulatorOutput = false;
    this.#journal?.restart(newHead(this.store!.ownId, this.#filter.positions, this.recording.headings));
  }

  noteExported(): void {
    this.#isExported = true;
  }

  /** Call it when the user has changed them. */
  storeMarks(): void {
    this.#isExported = false;
    if (this.#hasBoardOutput)
      this.#journal?.setMarks(this.recording.marks.filter((mark) => !isSimulated(mark)));
  }

  async #restore(task: Task): Promise<void> {
    const store = (this.store = await RecordingStore.open());
    const head = (await store.head(store.ownId)) ?? newHead(store.ownId);
    const filter = new ReplayFilter(head.cleared);
    this.recording = await restoreRecording(store, head, task, (chunk) => {
      filter.advance(chunk);
      this.listener.output(chunk);
    });
    this.#filter = filter;
    this.#hasBoardOutput = head.characters > 0;
    this.#journal = new Journal(store, head, () => this.listener.changed());
  }

  /** What is stored is left as it is. */
  #goOnUnstored(error: unknown, notices: Notices): void {
    const { code, message } = toMakeDockError(error);
    const cause = code === "cancelled" ? english("It was cancelled.") : message;
    if (this.store)
      notices.show({ kind: "warning", text: english(str`The stored recording was not restored. ${cause}`) });
    this.#storageProblem = this.store
      ? cause
      : english("It gives this frame no storage, as in a private window.");
  }

  #noteDropped(characters: number): void {
    if (this.#hasListened) this.recording.skipGap(characters);
    else this.recording.lost.missedAtStart += characters;
  }

  #receive(whole: SerialChunk): void {
    this.#hasListened = true;
    const { data, followsGap } = this.#filter.take(whole);
    // The start that the editor no longer has was recorded before the reload.
    if (this.#filter.hasOverlapped) this.recording.lost.missedAtStart = 0;
    if (!data) return;
    const chunk =
      data === whole.data ? whole : { ...whole, data, startsRun: undefined, followsGap: undefined };
    if (followsGap && !chunk.sim && !chunk.startsRun) {
      this.recording.skipBrokenLine(chunk.source);
      this.#journal?.append({ ...chunk, data: "" });
    }
    this.#filter.advance(chunk);
    const { marks } = this.recording;
    this.recording.push(chunk);
    if (chunk.sim) this.#hasSimulatorOutput = true;
    else {
      this.#hasBoardOutput = true;
      this.#boardHeard.first = Math.min(this.#boardHeard.first, chunk.time);
      this.#boardHeard.last = chunk.time;
      this.#isExported = false;
      this.#journal?.append(chunk);
      // Stored marks replace those that a restore finds, so a restart's must be among them.
      if (this.recording.marks !== marks) this.storeMarks();
    }
    this.listener.output(chunk);
    this.listener.changed();
  }
}
