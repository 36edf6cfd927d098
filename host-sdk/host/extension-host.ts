import type {
  BoardVersion,
  FlashResult,
  Packet,
  SerialChunk,
  SerialOutput,
  Theme,
} from "../../protocol/data.js";
import { Emitter } from "../../protocol/support/emitter.js";
import { MakeDockError } from "../../protocol/errors.js";
import { english } from "../../protocol/support/localize/english.js";
import { checkBoard, checkName, checkTheme } from "../../protocol/support/names.js";
import { refuse } from "../../protocol/support/refuse.js";
import { PLAIN_VALUE, TOKEN_NAMES, type Tokens } from "../../protocol/tokens.js";
import { approveUrl } from "./frame/approval.js";
import type { ExtensionFrame } from "./frame/extension-frame.js";
import { Flasher, type ProgramSource } from "./flashing/flash.js";
import { FramedExtension, type HostContext } from "./frame/framed-extension.js";
import type { OperationOptions, ProjectFiles } from "./contracts.js";
import type { HostOptions, LoadOptions } from "./options.js";
import { PendingRequest } from "./session/pending-request.js";
import { SerialHistory } from "./session/serial-history.js";
import { writeSerial } from "./session/serial-write.js";
import type { Traffic } from "./traffic.js";

/**
 * Embeds extensions for one project. For another project, close it and make another host.
 * @example
 * const host = new ExtensionHost({ target: { id: "microbit" }, project, approvedUrls: [url] });
 * const frame = host.load({ name: "chart", url, container });
 */
export class ExtensionHost {
  readonly #context: HostContext;
  readonly #stopListening: ((() => void) | undefined)[];
  /** The sources that have begun a run, and have not printed since. */
  readonly #starting = new Set<string>();
  #disposed = false;

  constructor(options: HostOptions) {
    if (typeof options.target?.id !== "string" || typeof options.project?.update !== "function")
      refuse("An ExtensionHost needs a target with an id, and a project.");
    options = { ...options };
    const frames = new Set<FramedExtension>();
    this.#context = {
      options,
      flasher: new Flasher(options, frames),
      history: new SerialHistory(),
      frames,
      observers: new Emitter(),
      imitatesMakeCode: false,
    };
    this.setTokens(options.tokens);
    this.setLocale(options.locale);
    const { device } = options;
    const print = (output: SerialOutput): void => this.pushSerial({ source: "board", sim: false, ...output });
    this.#stopListening = [
      device?.onOutput?.(print) ?? device?.on("serial", (data) => print({ data })),
      device?.on("status", ({ state }) => {
        if (state === "flashing") this.#context.history.forget("board");
        if (state === "connected") this.#starting.add("board");
        this.#announceState();
      }),
    ];
  }

  /** @internal */
  get hasEnded(): boolean {
    return this.#disposed;
  }

  /** The frames that are loaded, oldest first. */
  get frames(): ExtensionFrame[] {
    return [...this.#context.frames];
  }

  /**
   * Makes the host answer as real MakeCode does, for trying an extension there. Changing it reloads the frames.
   * @example host.imitatesMakeCode = true;
   */
  get imitatesMakeCode(): boolean {
    return this.#context.imitatesMakeCode;
  }

  set imitatesMakeCode(imitates: boolean) {
    if (imitates === this.imitatesMakeCode) return;
    this.#context.imitatesMakeCode = imitates;
    for (const frame of this.#context.frames) frame.reload();
  }

  /**
   * Loads an extension into a sandboxed frame.
   * @throws a `MakeDockError` that says why, if the URL is not approved.
   */
  load(options: LoadOptions): ExtensionFrame {
    if (this.#disposed) refuse("This ExtensionHost has been disposed.");
    const address = this.addressOf(options.url, options.isApproved);
    if (typeof options.name !== "string" || !options.container)
      refuse("Loading an extension needs its name and a container.");
    const frame = new FramedExtension(this.#context, address, options);
    this.#context.frames.add(frame);
    return frame;
  }

  /** @internal Throws if the page may not be loaded, by the lists or even with approval. */
  addressOf(url: string, isApproved = false): URL {
    const { options } = this.#context;
    return approveUrl(url, isApproved ? { ...options, approvedUrls: [url] } : options, {
      base: document.baseURI,
      origin,
    });
  }

  /**
   * Passes serial output to the frames that have subscribed. `time` is now, unless it is given.
   * @example host.pushSerial({ source: "simulator", sim: true, data: "x:1\n" });
   */
  pushSerial({
    source,
    sim,
    data,
    time = Date.now(),
    kind,
    startsRun,
    followsGap,
  }: Omit<SerialChunk, "time"> & { time?: number }): void {
    const chunk: SerialChunk = { source, sim, data, time };
    if (kind) chunk.kind = kind;
    if (followsGap) chunk.followsGap = true;
    if (this.#starting.delete(source) || startsRun) chunk.startsRun = true;
    this.#context.history.add(chunk);
    for (const frame of this.#context.frames) frame.session?.pushSerial(chunk);
  }

  /**
   * For the editor's own console: sends text as an extension's `writeSerial` does.
   * @example await host.writeSerial("ping\n");
   */
  writeSerial(text: string, options: { sim?: boolean; signal?: AbortSignal } = {}): Promise<void> {
    return writeSerial(this.#context.options, text, options);
  }

  /**
   * Says that a source's program starts afresh, so that a page which opens later is not given the last run's output.
   * The host notices a flash of the board by itself.
   * @example host.beginRun("simulator");
   */
  beginRun(source: string): void {
    this.#context.history.forget(source);
    this.#starting.add(source);
  }

  /**
   * For the editor's own Flash button: flashes a hex or, without one, the program that an extension's button would.
   * @example await host.flash({ onProgress: ({ stage }) => console.log(stage) });
   */
  flash({ hex, ...operation }: OperationOptions & { hex?: string } = {}): Promise<FlashResult> {
    const { options, flasher } = this.#context;
    const identity = { name: "", title: options.target.name ?? english("The editor"), url: document.baseURI };
    return asRequest(operation, (request) => flasher.flash({ hex }, { identity }, request));
  }

  /**
   * For the editor's own Save button: gives the hex that `flash` would write. Without `board`, it is for both.
   * @example save("program.hex", await host.build());
   */
  async build({ board, ...operation }: OperationOptions & { board?: BoardVersion } = {}): Promise<string> {
    checkBoard(board);
    const { hex, report } = await asRequest(operation, (request) =>
      this.#context.flasher.build(board, request),
    );
    report?.(Promise.reject(new MakeDockError("cancelled", english("The hex was not flashed."))));
    return hex!;
  }

  /**
   * The project's files as they are on the screen, for an export. Every open extension first stores its edits. If the
   * project's store refuses some, as when it is full, they are in the result all the same.
   * @example save("project.json", JSON.stringify(await host.files()));
   */
  files(): Promise<ProjectFiles> {
    return this.#context.flasher.files();
  }

  /** @internal For the dock, which loads a frame only when it is needed. Returns the function that removes it. */
  addProgramSource(source: ProgramSource): () => void {
    return this.#context.flasher.addProgramSource(source);
  }

  /**
   * Passes a packet from the running program to the frames that have subscribed.
   * @example host.pushPacket({ channel: "robot", data: Uint8Array.of(1) });
   */
  pushPacket({ source = "simulator", channel, data }: Omit<Packet, "source"> & { source?: string }): void {
    // A copy, since the caller may reuse its buffer, and posting a view would reveal all of it.
    const packet = { source, channel, data: new Uint8Array(data) };
    for (const frame of this.#context.frames) frame.session?.pushPacket(packet);
  }

  /** Undefined lets extensions follow the system. */
  setTheme(theme: Theme | undefined): void {
    checkTheme(theme);
    this.#context.options.theme = theme;
    this.#announceState();
  }

  /** The language that extensions are told of, if any. */
  get locale(): string | undefined {
    return this.#context.options.locale;
  }

  /**
   * Changes the language of the extensions and the dock, without a reload. Undefined lets extensions follow the browser.
   * @throws a `RangeError` if it is no language tag.
   * @example host.setLocale("ja-JP");
   */
  setLocale(locale: string | undefined): void {
    [this.#context.options.locale] = Intl.getCanonicalLocales(locale);
    this.#announceState();
    this.#context.observers.emit("locale", undefined);
  }

  /** @internal For the dock. Returns the function that removes the listener. */
  onLocale(listener: () => void): () => void {
    return this.#context.observers.on("locale", listener);
  }

  /**
   * Replaces the colours, sizes and fonts that extensions are given.
   * @throws a `RangeError` for an unknown name, or for a value that is not plain.
   * @example host.setTokens({ "--md-accent": "#00758f" });
   */
  setTokens(tokens: Tokens | undefined): void {
    for (const [name, value] of Object.entries(tokens ?? {})) {
      checkName(
        "A token",
        name,
        TOKEN_NAMES.map((known) => `--md-${known}`),
      );
      if (!PLAIN_VALUE.test(value)) throw new RangeError(`${name} must be a plain value, not "${value}".`);
    }
    this.#context.options.tokens = tokens && { ...tokens };
    this.#announceState();
  }

  /**
   * Tells extensions the project's palette. Undefined says that neither it nor any of its packages sets one.
   * @example watchExtensions(project, { source }, (extensions, { palette }) => host.setPalette(palette));
   */
  setPalette(palette: string[] = []): void {
    if (palette.join() === this.#context.options.palette?.join()) return;
    this.#context.options.palette = palette;
    this.#announceState();
  }

  /**
   * Reports every message to and from this host's frames. Returns the function that stops it.
   * @example host.observe(({ frame, direction, message }) => console.log(frame.name, direction, message));
   */
  observe(listener: (traffic: Traffic) => void): () => void {
    return this.#context.observers.on("traffic", listener);
  }

  /** Closes every frame, so that each can save, and stops listening to the device. A flash being written goes on. */
  async close(): Promise<void> {
    this.#end();
    await Promise.all(this.frames.map((frame) => frame.close()));
  }

  /** Disposes of every frame at once, cancels any flash, and stops listening to the device. */
  dispose(): void {
    this.#end();
    this.#context.flasher.cancel();
    for (const frame of this.#context.frames) frame.dispose();
  }

  #end(): void {
    this.#disposed = true;
    this.#context.history.clear();
    for (const stop of this.#stopListening.splice(0)) stop?.();
  }

  #announceState(): void {
    for (const frame of this.#context.frames) frame.announceState();
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "ExtensionHost";
  }
}

/** Runs the editor's own operation as if an extension had asked for it. */
async function asRequest<Result>(
  { signal, onProgress }: OperationOptions,
  work: (request: PendingRequest) => Promise<Result>,
): Promise<Result> {
  const request = new PendingRequest(undefined, (progress) => onProgress?.(progress));
  const cancel = (): void => request.cancel();
  if (signal?.aborted) cancel();
  signal?.addEventListener("abort", cancel);
  return work(request).finally(() => signal?.removeEventListener("abort", cancel));
}
