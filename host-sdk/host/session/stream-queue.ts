import type { Dropped, Packet, SerialChunk, StreamBatch } from "../../../protocol/data.js";
import { LIMITS } from "../../../protocol/limits.js";

/** Enough to keep both sides busy. While they are all unacknowledged, new items gather into larger batches. */
const BATCHES_IN_FLIGHT = 4;
const BATCH_BYTES = 256 * 1024;
/** What a string, or an object, takes in memory beside its content. */
const TEXT_OVERHEAD = 16;
const ITEM_OVERHEAD = 96;

const isMarked = ({ kind, startsRun, followsGap }: Partial<SerialChunk>): unknown =>
  kind ?? startsRun ?? followsGap;

interface WaitingBatch {
  items: StreamBatch["items"];
  bytes: number;
}

/**
 * Serial output and packets on their way to one page. It guarantees that
 * - items arrive in the order of their pushes;
 * - a lone item leaves before the current task ends, without a timer;
 * - a page that stops acknowledging costs a bounded backlog: the oldest items go, and the page is told how many.
 */
export class StreamQueue {
  readonly #waiting: WaitingBatch[] = [];
  #bytes = 0;
  #sent = 0;
  #acknowledged = 0;
  #dropped?: Dropped;
  #scheduled = false;

  constructor(
    private readonly send: (batch: StreamBatch) => void,
    private readonly backlogBytes: number = LIMITS.backlogBytes,
  ) {}

  pushSerial(chunk: SerialChunk): void {
    const { source, sim, data, time } = chunk;
    const batch = this.#openBatch();
    const last = batch.items.at(-1);
    const continues =
      last &&
      "texts" in last &&
      last.time === time &&
      last.source === source &&
      last.sim === sim &&
      !isMarked(last) &&
      !isMarked(chunk);
    if (continues) last.texts.push(data);
    else {
      const { data: text, ...rest } = chunk;
      batch.items.push({ ...rest, texts: [text] });
    }
    this.#grow(batch, data.length + (continues ? TEXT_OVERHEAD : ITEM_OVERHEAD));
  }

  pushPacket(packet: Packet): void {
    const batch = this.#openBatch();
    batch.items.push(packet);
    this.#grow(batch, packet.data.length + 2 * ITEM_OVERHEAD);
  }

  acknowledge(): void {
    if (this.#acknowledged < this.#sent) this.#acknowledged++;
    this.#flush();
  }

  /** Sends an empty batch. The function that it returns says whether the page has handled all that came before. */
  probe(): () => boolean {
    const count = ++this.#sent;
    this.send({ items: [] });
    return () => this.#acknowledged >= count;
  }

  /** Counts output that was lost before it could be pushed. */
  noteDropped(chunks: number, characters: number): void {
    const dropped = this.#losses();
    dropped.serialChunks += chunks;
    dropped.serialCharacters += characters;
  }

  clear(): void {
    this.#waiting.length = this.#bytes = 0;
    this.#dropped = undefined;
  }

  #openBatch(): WaitingBatch {
    const last = this.#waiting.at(-1);
    if (last && last.bytes < BATCH_BYTES) return last;
    // The page can work on a full batch while a long burst is still being pushed.
    if (last) this.#flush();
    const batch = { items: [], bytes: 0 };
    this.#waiting.push(batch);
    return batch;
  }

  #grow(batch: WaitingBatch, bytes: number): void {
    batch.bytes += bytes;
    this.#bytes += bytes;
    while (this.#bytes > this.backlogBytes) this.#countAsDropped(this.#takeOldest());
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      this.#flush();
    });
  }

  #takeOldest(): StreamBatch["items"] {
    const batch = this.#waiting.shift();
    this.#bytes -= batch?.bytes ?? 0;
    return batch?.items ?? [];
  }

  #losses(): Dropped {
    return (this.#dropped ??= { serialChunks: 0, serialCharacters: 0, packets: 0 });
  }

  #countAsDropped(items: StreamBatch["items"]): void {
    const dropped = this.#losses();
    for (const item of items) {
      if ("texts" in item) for (const text of item.texts) this.noteDropped(1, text.length);
      else dropped.packets++;
    }
  }

  #flush(): void {
    while (
      this.#sent - this.#acknowledged < BATCHES_IN_FLIGHT &&
      (this.#waiting.length > 0 || this.#dropped)
    ) {
      const batch = { items: this.#takeOldest(), ...(this.#dropped && { dropped: this.#dropped }) };
      this.#dropped = undefined;
      this.#sent++;
      this.send(batch);
    }
  }
}
