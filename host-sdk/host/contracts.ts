import type { BoardStatus, BoardVersion, FlashResult, Progress, SerialOutput } from "../../protocol/data.js";

/** What an embedder can let a frame use. */
export type FrameGrant = "camera" | "microphone" | "clipboard" | "forms" | "popups";

/** File contents by name. */
export type ProjectFiles = Record<string, string>;

/** New contents by file name; null deletes the file. */
export type FileChanges = Record<string, string | null>;

/** The project that is open in the editor. */
export interface Project {
  /** The project's files as they are now. */
  files(): Promise<ProjectFiles>;
  /**
   * Reads and writes in one step: `change` gets the latest files, and what it returns is stored whole or not at
   * all. If it throws, nothing changes. Resolves once the changes are stored.
   */
  update(change: (files: Readonly<ProjectFiles>) => FileChanges): Promise<void>;
  /** Reports the names of files that changed, whoever changed them. Returns the function that stops it. */
  subscribe(listener: (changed: readonly string[]) => void): () => void;
}

/** What a long operation takes. */
export interface OperationOptions {
  /** Told of each stage as it goes. */
  onProgress?: (progress: Progress) => void;
  /** Cancels the operation. */
  signal?: AbortSignal;
}

/** What a device's `flash` takes. */
export interface FlashOptions extends OperationOptions {
  /** Refuses with `conflict`, and writes nothing, if the board holds MicroPython and the hex does not. */
  keepMicroPython?: boolean;
  /** Refuses with `locked`, and erases nothing, if the board is a V2 whose debug port is locked. */
  keepLocked?: boolean;
}

/** Turns a project into a hex. */
export interface Builder {
  /** `board` is the version that will be flashed, where it is known. */
  build(
    files: Readonly<ProjectFiles>,
    options?: OperationOptions & { board?: BoardVersion },
  ): Promise<string>;
}

/** The events of a `Device`, and what each gives its listener. */
export interface DeviceEvents {
  /** What the board printed, in pieces of any length. */
  serial: string;
  /** The new status, whenever it changes. */
  status: BoardStatus;
}

/** A board, or a place for one. Its errors should be `MakeDockError`s, so that extensions get their codes. */
export interface BasicDevice {
  /** Whether a board is connected now. */
  readonly status: BoardStatus;
  /** Does nothing if the board is connected already. */
  connect(options?: { signal?: AbortSignal }): Promise<void>;
  /** Without it, extensions are not offered flashing. */
  flash?(hex: string, options?: FlashOptions): Promise<FlashResult>;
  /** False while it is only a serial port, which cannot be flashed or looked into. It is looked at after each `status` event. */
  readonly canFlash?: boolean;
  /** The same as `serial`, with marks for extensions. A host prefers it. Returns the function that stops it. */
  onOutput?(listener: (output: SerialOutput) => void): () => void;
  /** Whether the connected board holds MicroPython, whatever its program is doing. A device that cannot tell lacks this. */
  holdsMicroPython?(): Promise<boolean>;
  /** Writes to the board's serial port. Writes reach it in the order of the calls. */
  write(text: string, options?: { signal?: AbortSignal }): Promise<void>;
  /** Returns the function that removes the listener. */
  on<Name extends keyof DeviceEvents>(
    name: Name,
    listener: (payload: DeviceEvents[Name]) => void,
  ): () => void;
}

/** A board that can be flashed too. */
export interface Device extends BasicDevice {
  /** Connects first if need be. */
  flash(hex: string, options?: FlashOptions): Promise<FlashResult>;
}

/** An extension that a package declares in its `pxt.json`. */
export interface DeclaredExtension {
  /** The package's name. */
  name: string;
  /** The address of its page. */
  url: string;
  /** The text of its button. */
  label: string;
  /** The colour of its button. */
  color: string;
  /** Where a toolbox would put the button. */
  namespace: string;
  /** Whether it belongs under Advanced in the toolbox. */
  advanced: boolean;
  /** The group of blocks that its button goes with. */
  group?: string;
  /** It holds the program of a project that has no code of its own. */
  program?: boolean;
  /** What the dock allows its frame. Only an embedder can add this: it is never read from a package. */
  allow?: readonly FrameGrant[];
}
