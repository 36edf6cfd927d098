// What the host and the editor's page say to each other. Both are built from this file.
import type { Packet, SerialChunk, Theme } from "../../protocol/data.js";
import type { DeclaredExtension, FileChanges, ProjectFiles } from "../host/contracts.js";

/** The one message that goes from window to window. It hands the host the port that carries all others. */
export const GREETING = "makedock/makecode";
/** A host and a page from different releases may differ in this, and then refuse each other. */
export const VERSION = 1;

/** The files of each library, by its name. */
export type Libraries = Record<string, ProjectFiles>;

/** What the host asks of the page. */
export interface PageMethods {
  open(start: { files: ProjectFiles; libraries: Libraries; theme: Theme; canDownload: boolean }): void;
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
}
