import type { Packet, SerialChunk, Theme } from "../../protocol/data.js";
import { Emitter } from "../../protocol/support/emitter.js";
import { MakeDockError } from "../../protocol/errors.js";
import { approveUrl } from "./approval.js";
import type { ExtensionFrame } from "./extension-frame.js";
import { Frame, type HostContext } from "./frame.js";
import type { HostOptions, LoadOptions } from "./options.js";
import type { Traffic } from "./traffic.js";

/**
 * Embeds extensions for one project. For another project, dispose of it and make another host.
 * @example
 * const host = new ExtensionHost({ target: { id: "microbit" }, project, approvedUrls: [url] });
 * const frame = host.load({ name: "chart", url, container });
 */
export class ExtensionHost {
  readonly #context: HostContext;
  readonly #stopListening: ((() => void) | undefined)[];
  #disposed = false;

  constructor(options: HostOptions) {
    if (typeof options.target?.id !== "string" || typeof options.project?.update !== "function") {
      throw new MakeDockError("invalid", "An ExtensionHost needs a target with an id, and a project.");
    }
    this.#context = {
      options: { ...options },
      frames: new Set(),
      observers: new Emitter(),
      imitatesMakeCode: false,
    };
    this.#stopListening = [
      options.device?.on("serial", (data) => this.pushSerial({ source: "board", sim: false, data })),
      options.device?.on("status", () => this.#announceState()),
    ];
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
    if (this.#disposed) throw new MakeDockError("invalid", "This ExtensionHost has been disposed.");
    const address = approveUrl(options.url, this.#context.options, { base: document.baseURI, origin });
    if (typeof options.name !== "string" || !options.container) {
      throw new MakeDockError("invalid", "Loading an extension needs its name and a container.");
    }
    const frame = new Frame(this.#context, address, options);
    this.#context.frames.add(frame);
    return frame;
  }

  /**
   * Passes serial output to the frames that have subscribed. `time` is now, unless it is given.
   * @example host.pushSerial({ source: "simulator", sim: true, data: "x:1\n" });
   */
  pushSerial({ source, sim, data, time = Date.now() }: Omit<SerialChunk, "time"> & { time?: number }): void {
    const chunk = { source, sim, data, time };
    for (const frame of this.#context.frames) frame.session?.pushSerial(chunk);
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
    this.#context.options.theme = theme;
    this.#announceState();
  }

  /**
   * Reports every message to and from this host's frames. Returns the function that stops it.
   * @example host.observe(({ frame, direction, message }) => console.log(frame.name, direction, message));
   */
  observe(listener: (traffic: Traffic) => void): () => void {
    return this.#context.observers.on("traffic", listener);
  }

  /** Disposes of every frame, and stops listening to the device. */
  dispose(): void {
    this.#disposed = true;
    for (const frame of this.#context.frames) frame.dispose();
    for (const stop of this.#stopListening.splice(0)) stop?.();
  }

  #announceState(): void {
    for (const frame of this.#context.frames) frame.announceState();
  }
}
