import type { Ability } from "./abilities.js";

/** The part of a MakeCode app target that extensions need. */
export interface Target {
  id: string;
  name?: string;
  runtime?: { palette?: string[] };
}

export type Theme = "light" | "dark";

export type BoardVersion = "V1" | "V2";

export interface BoardStatus {
  state: "disconnected" | "connecting" | "connected" | "flashing";
  /** Known once the board is connected. */
  version?: BoardVersion;
  /** True for a micro:bit in software. */
  virtual?: boolean;
  /** Why it is disconnected, for the user, where the editor gave it up. */
  reason?: string;
}

export interface Progress {
  /** `permission` means that the user is being asked. Later releases may add stages. */
  stage: "permission" | "connecting" | "building" | "unlocking" | "comparing" | "writing" | "verifying";
  /** How much of this stage is done, from 0 to 1, where that is known. */
  fraction?: number;
}

export interface FlashResult {
  /**
   * `partial` wrote the pages that differed, `full` erased the chip first, `stream` left the work to DAPLink,
   * and `download` saved the hex for the user to copy.
   */
  method: "partial" | "full" | "stream" | "download";
  pagesWritten: number;
  /** The board's debug port was locked, and the whole chip was erased to unlock it. */
  unlocked?: boolean;
}

/** An extension's own files. One that does not exist is undefined. */
export interface ExtensionFiles {
  code?: string;
  json?: string;
  jres?: string;
  asm?: string;
}

export interface SerialChunk {
  /** Tells one board or simulator from another. */
  source: string;
  sim: boolean;
  /** Any piece of the output: it may hold several lines, or end in the middle of one. */
  data: string;
  /** When the host received it, in milliseconds since 1970. */
  time: number;
}

export interface Packet {
  source: string;
  channel: string;
  data: Uint8Array;
}

/** Consecutive serial chunks that differ only in their text. */
export type SerialRun = Omit<SerialChunk, "data"> & { texts: string[] };

/** What a frame missed because it stopped reading. */
export interface Dropped {
  serialChunks: number;
  serialCharacters: number;
  packets: number;
}

export interface StreamBatch {
  items: (SerialRun | Packet)[];
  /** Lost just before these items. */
  dropped?: Dropped;
}

export interface EditorState {
  abilities: Ability[];
  /** What the host could do, but does not allow. */
  denied: Ability[];
  visible: boolean;
  theme?: Theme;
  board?: BoardStatus;
  /** What the project or one of its packages sets, as `#rrggbb`. Empty if none does. */
  palette?: string[];
}
