import type { SerialChunk } from "../../../protocol/data.js";
import { LIMITS } from "../../../protocol/limits.js";

/** What a chunk takes in memory beside its text. */
const CHUNK_OVERHEAD = 96;

interface Run {
  chunks: SerialChunk[];
  bytes: number;
  droppedChunks: number;
  droppedCharacters: number;
}

/** What each source has printed in its current run, for pages that subscribe late. A long run loses its start. */
export class SerialHistory {
  readonly #runs = new Map<string, Run>();

  add(chunk: SerialChunk): void {
    let run = this.#runs.get(chunk.source);
    if (!run)
      this.#runs.set(chunk.source, (run = { chunks: [], bytes: 0, droppedChunks: 0, droppedCharacters: 0 }));
    run.chunks.push(chunk);
    run.bytes += chunk.data.length + CHUNK_OVERHEAD;
    if (run.bytes <= LIMITS.replayBytes) return;
    // A share at a time, since removing an array's first item moves all the others.
    for (const { data } of run.chunks.splice(0, Math.ceil(run.chunks.length / 8))) {
      run.bytes -= data.length + CHUNK_OVERHEAD;
      run.droppedChunks++;
      run.droppedCharacters += data.length;
    }
  }

  forget(source: string): void {
    this.#runs.delete(source);
  }

  clear(): void {
    this.#runs.clear();
  }

  runs(): Iterable<Readonly<Run>> {
    return this.#runs.values();
  }
}
