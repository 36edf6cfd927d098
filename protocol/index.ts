export type { Ability } from "./abilities.js";
export type { Action, ReplyBody, RequestBody } from "./actions.js";
export type {
  BoardStatus,
  BoardVersion,
  Dropped,
  EditorState,
  ExtensionFiles,
  FlashResult,
  Language,
  Packet,
  ProgramFile,
  ProgramFiles,
  Progress,
  SerialChunk,
  Target,
  Theme,
} from "./data.js";
export { MakeDockError, type ErrorCode } from "./errors.js";
export type { Events } from "./events.js";
export { LIMITS } from "./limits.js";
export { MESSAGE_TYPE, type EventMessage, type ReplyMessage, type RequestMessage } from "./messages.js";
export { PERMISSIONS, type Permission, type PermissionSetting } from "./permissions.js";
export { validateRequest } from "./validate.js";
export type { Tokens } from "./tokens.js";
