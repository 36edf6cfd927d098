import { MakeDockError } from "./errors.js";
import { english, str } from "./support/localize/english.js";

const KiB = 1024;
const MiB = 1024 * KiB;

/** Everything that can grow has a bound. Text is measured in UTF-8 bytes. */
export const LIMITS = {
  /** All the files of one `extwritecode` together. */
  writeBytes: 16 * MiB,
  hexBytes: 8 * MiB,
  /** Room for the CSV of a full chart. */
  savedFileBytes: 1024 * MiB,
  packetBytes: 1 * MiB,
  /** One line of serial data, or one write to the board. */
  serialLineBytes: 64 * KiB,
  pngSide: 4096,
  paletteColours: 16,
  /** For each frame, writes aside. */
  requestsInFlight: 256,
  /** The writes of one frame that wait for the project's store. */
  waitingWriteBytes: 256 * MiB,
  /** Files in one write to a MicroPython program. */
  programFiles: 1024,
  /** Dependencies in one write. */
  dependencies: 64,
  /** Ids, package names, versions, channels and file names. */
  nameLength: 256,
  /** What the host keeps for a frame that has stopped reading its streams. */
  backlogBytes: 32 * MiB,
  /** What the host keeps of each source's serial output, for a page that subscribes late. */
  replayBytes: 16 * MiB,
} as const;

/** Says a size as the limits are written, such as "16 MiB". */
export function describeBytes(bytes: number): string {
  return bytes >= MiB ? `${bytes / MiB} MiB` : `${bytes / KiB} KiB`;
}

/** Throws if a file is over a limit, and names that limit. */
export function checkFileSize(bytes: number, limit: number): void {
  if (bytes > limit)
    throw new MakeDockError("limit", english(str`The file is larger than ${describeBytes(limit)}.`));
}

/** Whether the parts together take more than `limit` bytes. Encodes only when the length leaves a doubt. */
export function exceedsBytes(limit: number, ...parts: (string | Uint8Array | undefined)[]): boolean {
  const length = parts.reduce((sum, part) => sum + (part?.length ?? 0), 0);
  if (length > limit) return true;
  if (length * 3 <= limit) return false;
  const encoded = parts.map((part) => (typeof part === "string" ? new TextEncoder().encode(part) : part));
  return encoded.reduce((sum, part) => sum + (part?.length ?? 0), 0) > limit;
}
