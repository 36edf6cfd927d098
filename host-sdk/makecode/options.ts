import type { Packet, SerialChunk, Theme } from "../../protocol/data.js";
import type { MakeDockError } from "../../protocol/errors.js";
import type { Project, ProjectFiles } from "../host/contracts.js";
import type { LibrarySource } from "../project/libraries/copies.js";

/** What `MakeCodeEditor.open` takes. */
export interface MakeCodeOptions {
  /** The editor's frame is appended to it, and fills it. */
  container: ParentNode;
  /** Where `dist/makecode/index.html` is served. A relative one is resolved against this page. */
  url: string | URL;
  /** Where the files are kept. Give an `ExtensionHost` the editor's own `project` instead. */
  project: Project;
  /** The files of libraries that neither MakeCode nor the project holds, by the name that projects depend on. */
  packages?: Record<string, ProjectFiles>;
  /** Libraries for a project that only names them. Give the compiler the same source. */
  libraries?: LibrarySource;
  /** What the editor's Download button does; a rejection is shown there. Without it, there is no such button. */
  onDownload?: () => unknown;
  /** The colours to start with. */
  theme?: Theme;
  /** The user's language. MakeCode's own words need a folder `locales/` beside its page, or a download. */
  locale?: string;
  /** Asks the user whether MakeCode's translation may be fetched from `host`. Without it, that is not offered. */
  allowTranslationDownload?: (request: { language: string; host: string }) => boolean | Promise<boolean>;
  /** How long the editor may take to start, in milliseconds. Two minutes by default. */
  timeout?: number;
  /** Gives up opening. */
  signal?: AbortSignal;
}

/** The events of a `MakeCodeEditor`, and what each gives its listener. */
export interface MakeCodeEvents {
  /** The simulator has started the program afresh. */
  run: undefined;
  /** The simulator has stopped. */
  stop: undefined;
  /** The program in the simulator has printed something. */
  serial: SerialChunk;
  /** The program in the simulator has sent a packet. */
  packet: Packet;
  /** The user pressed the toolbox button of the extension with this name. */
  extension: string;
  /** The user dropped a file on the editor, which does not open it. */
  file: File;
  /** Edits could not be stored, or the editor has stopped answering. */
  error: MakeDockError;
}
