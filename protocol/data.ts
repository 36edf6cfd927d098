import type { Ability } from "./abilities.js";
import type { Tokens } from "./tokens.js";

/** The part of a MakeCode app target that extensions need. */
export interface Target {
  /** Such as `microbit` or `arcade`. */
  id: string;
  /** The editor's name, for people. */
  name?: string;
  /** Holds the target's own palette. */
  runtime?: { palette?: string[] };
}

/** The editor's colour scheme. */
export type Theme = "light" | "dark";

/** Which version of the micro:bit. */
export type BoardVersion = "V1" | "V2";

/** Whether a board is connected, and what it is. */
export interface BoardStatus {
  /** What the connection is doing. */
  state: "disconnected" | "connecting" | "connected" | "flashing";
  /** Known once the board is connected. */
  version?: BoardVersion;
  /** True for a micro:bit in software. */
  virtual?: boolean;
  /** Why it is disconnected, for the user, where the editor gave it up. */
  reason?: string;
}

/** How far a long request has come. */
export interface Progress {
  /** `permission` means that the user is being asked. Later releases may add stages. */
  stage: "permission" | "connecting" | "building" | "unlocking" | "comparing" | "writing" | "verifying";
  /** How much of this stage is done, from 0 to 1, where that is known. */
  fraction?: number;
}

/** What a flash did. */
export interface FlashResult {
  /**
   * `partial` wrote the pages that differed, `full` erased the chip first, `stream` left the work to DAPLink,
   * and `download` saved the hex for the user to copy.
   */
  method: "partial" | "full" | "stream" | "download";
  /** How many pages of flash were written. */
  pagesWritten: number;
  /** The board's debug port was locked, and the whole chip was erased to unlock it. */
  unlocked?: boolean;
  /** Which board was written, such as "board 1", where the editor shows several. */
  boardName?: string;
  /** Why the hex was saved instead, in words for the user. */
  reason?: string;
}

/** An extension's own files. One that does not exist is undefined. */
export interface ExtensionFiles {
  /** Its TypeScript, which is compiled with the project. */
  code?: string;
  /** Its own data. */
  json?: string;
  /** Its resources, such as pictures. */
  jres?: string;
  /** Its assembly code. */
  asm?: string;
  /** Its Python module. It is stored only while the project's program is MicroPython. */
  py?: string;
}

/** What a program is written in. `python` is MakeCode's Python, which is not MicroPython. */
export type Language = "blocks" | "typescript" | "python" | "micropython";

/** One file of a MicroPython program. */
export interface ProgramFile {
  /** Its name on the board. */
  name: string;
  /** Its text, or its bytes. */
  data: string | Uint8Array;
  /** Another extension writes it, so it cannot be changed. */
  generated?: boolean;
}

/** What a project's program is. */
export interface ProgramFiles {
  /** What it is written in. */
  language: Language;
  /** All that goes onto the board. Absent if the project holds no MicroPython. */
  files?: ProgramFile[];
  /** The MicroPython that the project's hex came with, as its `_firmware.json` has it. */
  firmware?: string;
}

/** Some serial output, with where and when it came from. */
export interface SerialChunk {
  /** Tells one board or simulator from another. */
  source: string;
  /** True if it came from a simulator. */
  sim: boolean;
  /** Any piece of the output: it may hold several lines, or end in the middle of one. */
  data: string;
  /** When the host received it, in milliseconds since 1970. */
  time: number;
  /** Set where it is not a program's output: MicroPython's `prompt`, with what is typed and answered there, or a file `transfer`. */
  kind?: "prompt" | "transfer";
  /** The source's program has started afresh, or its board has been connected, just before this. */
  startsRun?: boolean;
  /** The port reported an error just before this, so the line under way has lost something. */
  followsGap?: boolean;
}

/** A piece of a board's output with its marks, as a `Device` gives it. */
export type SerialOutput = Omit<SerialChunk, "source" | "sim" | "time">;

/** A message between an extension and the running program. */
export interface Packet {
  /** Which simulator or board it came from. */
  source: string;
  /** The name that the program and the extension have agreed on. */
  channel: string;
  /** The message itself. */
  data: Uint8Array;
}

/** Consecutive serial chunks that differ only in their text. */
export type SerialRun = Omit<SerialChunk, "data"> & { texts: string[] };

/** What a frame missed because it stopped reading. */
export interface Dropped {
  /** How many pieces of serial output were lost. */
  serialChunks: number;
  /** How many characters those pieces held. */
  serialCharacters: number;
  /** How many packets were lost. */
  packets: number;
}

/** Serial output and packets, in the order in which they came. */
export interface StreamBatch {
  /** Oldest first. */
  items: (SerialRun | Packet)[];
  /** Lost just before these items. */
  dropped?: Dropped;
}

/** What the editor can do now, and how it looks. */
export interface EditorState {
  /** What the extension may ask for. */
  abilities: Ability[];
  /** What the host could do, but does not allow. */
  denied: Ability[];
  /** Whether the extension's frame is on show. */
  visible: boolean;
  /** Absent if extensions should follow the system. */
  theme?: Theme;
  /** The user's language, as a tag such as `es` or `ja-JP`. Absent if extensions should follow the browser. */
  locale?: string;
  /** The editor's own colours, sizes and fonts. */
  tokens?: Tokens;
  /** Absent if the editor has no device. */
  board?: BoardStatus;
  /** What the project or one of its packages sets, as `#rrggbb`. Empty if none does. */
  palette?: string[];
}
