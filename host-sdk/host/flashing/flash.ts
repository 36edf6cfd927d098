import type { RequestBody } from "../../../protocol/actions.js";
import type { BoardVersion, FlashResult } from "../../../protocol/data.js";
import { MakeDockError, toMakeDockError, type ErrorCode } from "../../../protocol/errors.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import type { Device, FileChanges, FlashOptions, ProjectFiles } from "../contracts.js";
import { guardLeaving } from "../frame/leave-guard.js";
import type { HostOptions, PermissionRequest } from "../options.js";
import { offers } from "../session/abilities.js";
import type { PendingRequest } from "../session/pending-request.js";
import { fromStore } from "../storage/extension-storage.js";
import type { ProvidedProgram } from "./program-provider.js";
import { hasTypeScript, keeperOf, languageOf } from "../../project/program.js";

/** What a flash asks about first, by the code with which the device holds back. */
export const LOSSES: Partial<Record<ErrorCode, string>> = {
  conflict: "replace MicroPython and its files on the micro:bit with another program",
  locked: "unlock the micro:bit, which erases its program, files and data log",
};

/** An extension, or the editor itself. */
export interface FlashCaller {
  readonly identity: PermissionRequest["extension"];
}

/** Gets the hex from an extension that holds the program. Undefined where there is no such extension. */
export type ProgramSource = (
  board: BoardVersion | undefined,
  request: PendingRequest,
) => Promise<ProvidedProgram> | undefined;

/** Every flash of one host, so that each Flash button installs the same program. */
export class Flasher {
  readonly #programSources = new Set<ProgramSource>();
  readonly #running = new Map<PendingRequest, FlashCaller>();

  constructor(
    private readonly options: HostOptions,
    /** The host's open extensions. */
    private readonly extensions: Iterable<{ store(): Promise<FileChanges>; announceState(): void }>,
  ) {}

  /** Whether anything can make the project's hex. */
  get canBuild(): boolean {
    return Boolean(this.options.builder) || this.#programSources.size > 0;
  }

  /** Returns the function that removes it. */
  addProgramSource(source: ProgramSource): () => void {
    this.#changeSources(() => this.#programSources.add(source));
    return () => this.#changeSources(() => this.#programSources.delete(source));
  }

  #changeSources(change: () => unknown): void {
    const couldBuild = this.canBuild;
    change();
    if (this.canBuild !== couldBuild) for (const extension of this.extensions) extension.announceState();
  }

  /** The project as it is on the screen: each extension first stores its edits, and what the store refuses is added. */
  async files(): Promise<ProjectFiles> {
    const refused = await Promise.all([...this.extensions].map((extension) => extension.store()));
    const stored = await fromStore(this.options.project.files());
    const all = Object.entries(Object.assign({ ...stored }, ...refused) as FileChanges);
    return Object.fromEntries(all.filter(([, text]) => text !== null)) as ProjectFiles;
  }

  /** Connects before it builds: the browser's chooser needs a recent click, and the builder needs the board's version. */
  async flash(
    body: RequestBody<"extflash">,
    caller: FlashCaller,
    request: PendingRequest,
  ): Promise<FlashResult> {
    if (!offers({ options: this.options, flasher: this }, "flash"))
      throw new MakeDockError("unsupported", english("This editor has no device to flash."));
    const device = this.options.device as Device;
    this.#running.set(request, caller);
    try {
      const board = await this.#connect(device, body?.board, request);
      const program: Partial<ProvidedProgram> =
        body?.hex === undefined ? await this.build(board, request) : body;
      const outcome = this.#write(device, program.hex!, caller, request);
      program.report?.(outcome);
      return await outcome;
    } finally {
      this.#running.delete(request);
    }
  }

  /** Cancels a caller's flashes, or everyone's, even those that are being written. */
  cancel(caller?: FlashCaller): void {
    for (const [request, owner] of this.#running) if (!caller || owner === caller) request.cancel();
  }

  async #connect(
    device: Device,
    wanted: BoardVersion | undefined,
    request: PendingRequest,
  ): Promise<BoardVersion | undefined> {
    if (device.status.state === "disconnected") {
      request.onProgress({ stage: "connecting" });
      await request.unlessCancelled(device.connect({ signal: request.signal })).catch((error: unknown) => {
        // Without WebUSB a device may still save the hex.
        if (toMakeDockError(error).code !== "unsupported") throw error;
      });
    }
    const { version } = device.status;
    if (wanted && version && version !== wanted) {
      throw new MakeDockError(
        "wrong-board",
        english(str`This program needs a micro:bit ${wanted}, and the connected board is a ${version}.`),
      );
    }
    return version ?? wanted;
  }

  /** The hex of the project's program, from the builder or from the extension that holds it. */
  async build(board: BoardVersion | undefined, request: PendingRequest): Promise<Partial<ProvidedProgram>> {
    const { signal, onProgress } = request;
    onProgress({ stage: "building" });
    const files = await request.unlessCancelled(this.files());
    const { builder } = this.options;
    const build = async (): Promise<{ hex: string }> => {
      if (!builder) throw new MakeDockError("unsupported", english("This editor has no builder."));
      return { hex: await request.unlessCancelled(builder.build(files, { board, signal, onProgress })) };
    };
    const fromExtension = (): Promise<ProvidedProgram> | undefined => {
      for (const source of this.#programSources) {
        const program = source(board, request);
        if (program) return program;
      }
      return undefined;
    };

    const language = languageOf(files);
    if (language === "python" || hasTypeScript(files)) return build();
    if (language !== "micropython" || !("main.py" in files) || keeperOf(files))
      return fromExtension() ?? build();
    // The editor's own main.py is for its builder, unless that is one for MakeCode.
    return build().catch(
      (error: Error) =>
        (toMakeDockError(error).code === "unsupported" && fromExtension()) || Promise.reject(error),
    );
  }

  async #write(
    device: Device,
    hex: string,
    caller: FlashCaller,
    request: PendingRequest,
  ): Promise<FlashResult> {
    const { signal, onProgress } = request;
    const attempt = async (keeping: FlashOptions): Promise<FlashResult> => {
      signal.throwIfAborted();
      const endGuard = guardLeaving();
      request.outlivesPage = true;
      try {
        // Not raced with the signal: only the device knows when the board is free again.
        return await device.flash(hex, { signal, onProgress, ...keeping });
      } finally {
        request.outlivesPage = false;
        endGuard();
      }
    };
    const { askPermission } = this.options;
    if (!askPermission) return attempt({});
    return attempt({ keepMicroPython: true, keepLocked: true }).catch(async (error: unknown) => {
      const purpose = LOSSES[toMakeDockError(error).code];
      if (!purpose) throw error;
      onProgress({ stage: "permission" });
      const answer = askPermission({
        extension: caller.identity,
        permission: "flash",
        purpose,
        everyTime: true,
        signal,
      });
      if (await request.unlessCancelled(Promise.resolve(answer))) return attempt({});
      throw new MakeDockError("cancelled", english("The micro:bit was left as it is."));
    });
  }
}
