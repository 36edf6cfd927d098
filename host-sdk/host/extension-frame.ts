import type { Permission, PermissionSetting } from "../../protocol/permissions.js";

/** A loaded extension. */
export interface ExtensionFrame {
  readonly name: string;
  readonly url: string;
  readonly element: HTMLIFrameElement;
  readonly visible: boolean;
  show(): void;
  /** The page stays alive: it may still write, and its streams go on. */
  hide(): void;
  /** Starts the page afresh from its URL. */
  reload(): void;
  /** Removes the frame and cancels its requests. Its files stay in the project. */
  dispose(): void;
  /** The setting in force, after the user's answers. */
  permission(permission: Permission): PermissionSetting;
  /** Takes effect at once: a stream that is no longer allowed ends. */
  setPermission(permission: Permission, setting: PermissionSetting): void;
}
