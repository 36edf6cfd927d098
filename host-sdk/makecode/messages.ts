// What the host and the editor's page say to each other. Both are built from this file.
import type { Packet, SerialChunk, Theme } from "../../protocol/data.js";
import type { DeclaredExtension, FileChanges, ProjectFiles } from "../host/contracts.js";

/** The one message that goes from window to window. It hands the host the port that carries all others. */
export const GREETING = "makedock/makecode";
/** A host and a page from different releases may differ in this, and then refuse each other. */
export const VERSION = 1;

/** The files of each library, by its name. */
export type Libraries = Record<string, ProjectFiles>;

/** The files of one of MakeCode's translations, as in its `locales/CODE/`. */
export const STRING_FILES = [
  "strings.json",
  "target-strings.json",
  "sim-strings.json",
  "bundled-strings.json",
] as const;

/** One of MakeCode's translations, by file. */
export type EditorStrings = Partial<Record<(typeof STRING_FILES)[number], Record<string, string>>>;

/** The language that the page was started in, by MakeCode's name for it, and whether its strings were found. */
export interface PageLanguage {
  code: string;
  isShown: boolean;
}

/** What the host asks of the page. */
export interface PageMethods {
  open(start: {
    files: ProjectFiles;
    libraries: Libraries;
    theme: Theme;
    canDownload: boolean;
  }): PageLanguage | undefined;
  /** The files, with every edit up to now. */
  read(): ProjectFiles;
  /** False, with nothing written, if one of these files is no longer what `read` last gave. */
  write(edit: { changes: FileChanges; libraries?: Libraries }): boolean;
  /** The program's errors, which the editor then shows. */
  check(): string[];
  showBlocks(): void;
  setExtensions(extensions: readonly DeclaredExtension[]): void;
  showSimulator(isShown: boolean): void;
  setTheme(theme: Theme): void;
  /** MakeCode's name for a language, and whether there are strings for it. */
  findLanguage(locale: string | undefined): PageLanguage;
  /** Says why the blocks are in English. */
  excuseLanguage(excuse: { text: string; code: string; canDownload: boolean }): void;
  warn(message: string): void;
  packet(packet: Pick<Packet, "channel" | "data">): void;
  serial(text: string): void;
}

/** What the page tells the host. */
export interface HostMethods {
  edited(): void;
  run(dependencies?: Record<string, string>): void;
  stop(): void;
  serial(chunk: Omit<SerialChunk, "sim">): void;
  packet(packet: Omit<Packet, "source">): void;
  extension(name: string): void;
  file(file: File): void;
  download(): void;
  translate(text: string): string;
  keptStrings(code: string): EditorStrings | undefined;
  downloadStrings(code: string): void;
}
