import type { Permission, PermissionSetting } from "../../../protocol/permissions.js";

/** Where a frame is in its life. */
export type FrameStatus = "loading" | "ready" | "failed" | "closed";

/** A loaded extension. */
export interface ExtensionFrame {
  /** The name of the extension's package. */
  readonly name: string;
  /** The address of its page. */
  readonly url: string;
  /** The iframe. Moving it in the DOM reloads the page. */
  readonly element: HTMLIFrameElement;
  /** Whether the page is loading, ready, failed or closed. */
  readonly status: FrameStatus;
  /**
   * Resolves once the page has connected, or rejects with a `MakeDockError` that says why it has not. Ignoring it
   * raises nothing. After `reload()` it is that of the new page.
   */
  readonly ready: Promise<void>;
  /** Whether it is on show. */
  readonly visible: boolean;
  /** Whether the page has said that it holds work which is not stored yet. */
  readonly unsaved: boolean;
  /** Shows the frame, and tells the page so. */
  show(): void;
  /** The page stays alive: it may still write, and its streams go on. */
  hide(): void;
  /** Starts the page afresh from its URL, once it has had its chance to save. */
  reload(): void;
  /**
   * Hides the page, gives it up to five seconds to save, and removes the frame. Resolves once its writes are stored.
   * A flash that it began to write goes on.
   */
  close(): Promise<void>;
  /** Removes the frame at once and cancels its requests, a flash too. Its files stay in the project. */
  dispose(): void;
  /** The setting in force, after the user's answers. */
  permission(permission: Permission): PermissionSetting;
  /** Takes effect at once: a stream that is no longer allowed ends. */
  setPermission(permission: Permission, setting: PermissionSetting): void;
}
