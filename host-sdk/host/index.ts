export type {
  BoardStatus,
  BoardVersion,
  FlashResult,
  Packet,
  Progress,
  SerialOutput,
  Target,
  Theme,
} from "../../protocol/data.js";
export { MakeDockError, type ErrorCode } from "../../protocol/errors.js";
export type { Permission, PermissionSetting } from "../../protocol/permissions.js";
export { ExtensionHost } from "./extension-host.js";
export type { ExtensionFrame, FrameStatus } from "./frame/extension-frame.js";
export type {
  BasicDevice,
  Builder,
  DeclaredExtension,
  Device,
  DeviceEvents,
  FileChanges,
  FlashOptions,
  FrameGrant,
  OperationOptions,
  Project,
  ProjectFiles,
} from "./contracts.js";
export type { HostOptions, LoadOptions, PermissionRequest, TargetConfig } from "./options.js";
export type { Traffic } from "./traffic.js";
