export type { Ability } from "../../../protocol/abilities.js";
export type {
  BoardStatus,
  BoardVersion,
  Dropped,
  ExtensionFiles,
  FlashResult,
  Packet,
  Progress,
  SerialChunk,
  Target,
  Theme,
} from "../../../protocol/data.js";
export { MakeDockError, type ErrorCode } from "../../../protocol/errors.js";
export type { CallOptions } from "./channel.js";
export { connect } from "./connect.js";
export type { Editor } from "./editor.js";
export type { EditorEvents, ProgramProvider } from "./editor-types.js";
export type { AskOptions } from "./lines.js";
