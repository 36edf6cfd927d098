import type { Packet } from "../../protocol/data.js";
import { MakeDockError } from "../../protocol/errors.js";
import { refuse } from "../../protocol/support/refuse.js";
import { parseUrl } from "../../protocol/support/url.js";
import type { SimxOptions } from "./options.js";
import type { PageMessage } from "./page-messages.js";
import { SimxFrame } from "./simx-frame.js";

/** Pages tell the host's own messages from other frames' by this. */
const FROM_THE_DRIVER = { source: "pxtdriver" };
/** Pages take only this frame's packets as the program's. */
const FIRST_BOARD = 0;

function addressOf(channel: string, url: string, language: string): URL {
  const address = parseUrl(url, document.baseURI);
  if (!address || !/^https?:$/.test(address.protocol))
    refuse(`${channel} needs an http or https URL, and "${url}" is not one.`);
  if (address.origin === origin) {
    throw new MakeDockError(
      "denied",
      `${address.href} has the editor's own origin, where no sandbox can hold it. Serve it from another origin.`,
    );
  }
  address.searchParams.set("parentOrigin", origin);
  if (language) address.searchParams.set("language", language);
  return address;
}

/**
 * Shows MakeCode's simulator extensions beside a simulator, and carries packets between them and its program.
 * @example
 * const pages = { "microsoft/pxt-simx-sample": { url } };
 * const simx = new SimulatorExtensions({ simulator, container, pages });
 */
export class SimulatorExtensions {
  readonly #options: SimxOptions;
  readonly #unopened: Map<string, URL>;
  readonly #frames = new Map<string, SimxFrame>();
  readonly #stopListening: (() => void)[];

  /** @throws a `MakeDockError` if a page's URL is not on the web, or has this page's origin. */
  constructor(options: SimxOptions) {
    const { simulator, container, pages, language = document.documentElement.lang } = options;
    if (typeof simulator?.sendPacket !== "function" || !container || !pages)
      refuse("SimulatorExtensions needs a simulator, a container and pages.");
    this.#options = { ...options };
    this.#unopened = new Map(
      Object.entries(pages).map(([channel, { url }]) => [channel, addressOf(channel, url, language)]),
    );
    const tellState = (): void => this.#frames.forEach((frame) => frame.tell(this.#state()));
    this.#stopListening = [
      simulator.on("packet", (packet) => this.#fromProgram(packet)),
      simulator.on("run", tellState),
      simulator.on("stop", tellState),
    ];
  }

  /** Removes every page, and stops listening to the simulator. */
  dispose(): void {
    for (const stop of this.#stopListening) stop();
    for (const frame of this.#frames.values()) frame.remove();
    this.#frames.clear();
  }

  /** MakeCode's `run` also holds the compiled program, which no page needs. */
  #state(): Record<string, unknown> {
    const dependencies = this.#options.simulator.runningWith;
    return dependencies
      ? { type: "run", dependencies, ...FROM_THE_DRIVER }
      : { type: "stop", ...FROM_THE_DRIVER };
  }

  #fromProgram({ channel, data }: Packet): void {
    const address = this.#unopened.get(channel);
    if (address) this.#open(channel, address).catch(reportError);
    // Every page gets every channel: Jacdac's is opened on one, and talks on another.
    const message = { type: "messagepacket", channel, data, broadcast: true, srcFrameIndex: FIRST_BOARD };
    for (const frame of this.#frames.values()) frame.sendPacket(message);
  }

  async #open(channel: string, address: URL): Promise<void> {
    const { pages, container, approve = () => true, onTraffic } = this.#options;
    const page = { title: channel, ...pages[channel]!, channel };
    const frame = new SimxFrame(address, page, {
      greeting: () => [this.#state()],
      message: (message) => this.#fromPage(channel, message),
      traffic: (traffic) =>
        onTraffic?.({ ...traffic, channel, time: performance.timeOrigin + performance.now() }),
    });
    this.#unopened.delete(channel);
    this.#frames.set(channel, frame);
    let isApproved = false;
    try {
      isApproved = await approve(page);
    } finally {
      if (!isApproved) this.#frames.delete(channel);
      else if (this.#frames.has(channel)) frame.load(container);
    }
  }

  #fromPage(sender: string, message: PageMessage): void {
    const { simulator, onSerial, onAddLibraries } = this.#options;
    if (message.type === "messagepacket") {
      simulator.sendPacket({ channel: message.channel, data: message.data });
      const srcFrameIndex = FIRST_BOARD + 1 + [...this.#frames.keys()].indexOf(sender);
      for (const [channel, frame] of this.#frames)
        if (channel !== sender) frame.sendPacket({ ...message, srcFrameIndex });
    } else if (message.type === "bulkserial") {
      for (const piece of message.pieces) onSerial?.({ source: sender, sim: true, ...piece });
    } else if (message.type === "addextensions" && message.repositories.length > 0) {
      onAddLibraries?.(message.repositories, sender);
    }
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "SimulatorExtensions";
  }
}
