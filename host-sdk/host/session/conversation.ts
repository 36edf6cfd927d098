import type { EditorState } from "../../../protocol/data.js";
import type { JsonObject } from "../../../protocol/formats/json-file.js";
import type { ExtensionStorage } from "../storage/extension-storage.js";
import type { FlashCaller, Flasher } from "../flashing/flash.js";
import type { HostOptions } from "../options.js";
import type { PermissionGate } from "./permission-gate.js";
import type { ProgramProvider } from "../flashing/program-provider.js";
import type { SerialHistory } from "./serial-history.js";
import type { Traffic, Transport } from "../traffic.js";

/** What a session needs of its frame. */
export interface FrameContext extends FlashCaller {
  readonly name: string;
  readonly extId: string;
  readonly options: HostOptions;
  readonly permissions: PermissionGate;
  readonly storage: ExtensionStorage;
  readonly flasher: Flasher;
  readonly history: SerialHistory;
  state(): EditorState;
  announceFilesChanged(): void;
  postToWindow(message: JsonObject, transfer: Transferable[]): void;
  report(direction: Traffic["direction"], transport: Transport, message: JsonObject, problem?: string): void;
}

/** What a handler needs of its session. */
export interface Conversation {
  readonly frame: FrameContext;
  readonly subscriptions: { console: boolean; messages: boolean };
  /** Set once the page has offered the project's program. */
  readonly provider?: ProgramProvider;
  unsaved: boolean;
  offerProgram(): void;
  /** From now on the page is told of each change to the project. */
  followProgram(): void;
  /** Takes the page's answer to `extstore`. */
  noteStored(id: unknown, stored: boolean): void;
  replaySerial(): void;
  cancel(id: unknown): void;
}
