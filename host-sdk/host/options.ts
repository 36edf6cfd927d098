import type { Packet, Target, Theme } from "../../protocol/data.js";
import type { Permission, PermissionSetting } from "../../protocol/permissions.js";
import type { Tokens } from "../../protocol/tokens.js";
import type { BasicDevice, Builder, FrameGrant, Project } from "./contracts.js";

/** The part of MakeCode's `targetconfig.json` that approves extensions. Its documentation uses both names. */
export interface TargetConfig {
  /** Holds the list of approved pages, under either of its names. */
  packages?: {
    approvedEditorExtensionUrls?: readonly string[];
    approvedEditorExtensions?: readonly string[];
  };
}

/** The setting for each permission. One that is left out has its default. */
export type PermissionSettings = Partial<Record<Permission, PermissionSetting>>;

/** What the user is to be asked by `askPermission`. */
export interface PermissionRequest {
  /** Who is asking. */
  extension: { name: string; title: string; url: string };
  /** What it asks for. */
  permission: Permission;
  /** Follows "This extension wants to", such as "replace the program on the micro:bit". */
  purpose: string;
  /** The question is about what would be lost this once, so "always" is no answer to it. */
  everyTime?: boolean;
  /** Aborts when nobody waits for the answer any more. */
  signal: AbortSignal;
}

/** What an `ExtensionHost` is made with. Each optional part gives extensions further abilities. */
export interface HostOptions {
  /** What the editor programs, as extensions are told it. */
  target: Target;
  /** Where extensions read and write their files. */
  project: Project;
  /** The pages that may be loaded, each matched exactly. Relative ones are resolved against this page. */
  approvedUrls?: readonly string[];
  /** Approves the URLs that it lists, as `approvedUrls` does. */
  targetConfig?: TargetConfig;
  /** Approved pages that may share this page's origin, where no sandbox can hold them. */
  trustedUrls?: readonly string[];
  /** Its serial output and status reach extensions by themselves. */
  device?: BasicDevice;
  /** With `device`, lets extensions flash the built project. */
  builder?: Builder;
  /** What extensions may do, where that differs from the defaults. */
  permissions?: PermissionSettings;
  /**
   * Asks the user about a permission that is set to `ask`; without it, such a permission is denied.
   * `true` covers only one flash, and `"always"` later ones too. Answers lapse when the frame loads a page that the
   * host did not ask for.
   */
  askPermission?: (request: PermissionRequest) => boolean | "always" | Promise<boolean | "always">;
  /** Takes an extension's packet to the running program. `source` is the extension's name. */
  onPacket?: (packet: Packet) => void | Promise<void>;
  /** Takes the text of `writeSerial` to the simulator. Gives false if none is running. */
  writeToSimulator?: (text: string) => boolean;
  /** Replaces the browser's download. */
  saveFile?: (file: { name: string; data: string | Uint8Array }) => void | Promise<void>;
  /** Without one, extensions follow the system. */
  theme?: Theme;
  /** The user's language, as a tag such as `es` or `ja-JP`. Without one, extensions follow the browser. */
  locale?: string;
  /** Your colours, sizes and fonts, for every page that uses MakeDock's client. */
  tokens?: Tokens;
  /** The project's palette, as `resolvePackage` finds it. Without it, extensions read only the project's own `pxt.json`. */
  palette?: string[];
}

/** Which extension to load, and where. */
export interface LoadOptions {
  /** The package's name. The extension's files are named after it. */
  name: string;
  /** The address of the page, which must be approved or trusted. */
  url: string;
  /** The frame is appended to it, and fills it. */
  container: ParentNode;
  /** The name that people see and hear. By default, `name`. */
  title?: string;
  /** What the browser lets the page use beyond MakeCode's sandbox. By default, nothing. */
  allow?: readonly FrameGrant[];
  /** How long the page may take to connect, in milliseconds. By default, 20 s. */
  timeout?: number;
  /** Starts the frame hidden. */
  hidden?: boolean;
  /** The extension holds the program of a project that has no code of its own, and is asked for the hex. */
  program?: boolean;
  /** @internal The dock's `approve` has agreed to the URL. */
  isApproved?: boolean;
  /** Overrides the host's permissions for this frame. */
  permissions?: PermissionSettings;
}
