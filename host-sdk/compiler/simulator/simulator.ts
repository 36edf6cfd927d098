import { english, str } from "../../../protocol/support/localize/english.js";
import { Watchdog } from "../../../protocol/support/watchdog.js";
import type { Packet, SerialChunk } from "../../../protocol/data.js";
import { Emitter } from "../../../protocol/support/emitter.js";
import { checkName } from "../../../protocol/support/names.js";
import { assetFolder } from "../asset-folder.js";
import type { CodeProblem, SimulatorProgram } from "../types.js";
import { runtimeError, unplacedError } from "./runtime-error.js";

/** The events of a `MakeCodeSimulator`, and what each gives its listener. */
export interface SimulatorEvents {
  /** For `host.pushSerial`. */
  serial: SerialChunk;
  /** For `host.pushPacket`. */
  packet: Packet;
  /** A program is being started afresh. */
  run: undefined;
  /** The program was stopped, or has failed. */
  stop: undefined;
  /** The program or its frame has failed, and it runs no further. */
  error: CodeProblem;
  /** A press has used up `latchesNext`. */
  latched: undefined;
}

const SOURCE = "simulator";
/** In seconds: for an answer, and for the frame's page to arrive. */
const PATIENCE = { loaded: 10, loading: 60 };

/**
 * MakeCode's simulator in a frame. It runs the user's code, so its origin is opaque, and only well-formed
 * messages from its own window count.
 * @example new MakeCodeSimulator({ assets, container }).run((await compiler.compile(files)).program);
 */
export class MakeCodeSimulator {
  /** Fills `container`. Without one, put it in the page yourself. */
  readonly element: HTMLIFrameElement = document.createElement("iframe");
  readonly #events = new Emitter<SimulatorEvents>();
  readonly #listening = new AbortController();
  #program?: SimulatorProgram;
  #runs = 0;
  /** What arrives while this is false is left over from an earlier program. */
  #isCurrent = false;
  #latchesNext = false;
  /** A page that is not the simulator, such as a server's error, gets as far as `loaded`. */
  #frame: "loading" | "loaded" | "ready" | "absent" = "loading";
  readonly #watchdog = new Watchdog(
    () => this.#ping(),
    () => this.#giveUp(),
  );

  /** `assets` is where `dist/compiler/` is served, on any origin. */
  constructor({ assets, container }: { assets: string | URL; container?: Element }) {
    const { element } = this;
    element.title = english("Simulator");
    element.setAttribute("sandbox", "allow-scripts");
    element.src = new URL("simulator.html", assetFolder(assets)).href;
    const onMessage = ({ source, data }: MessageEvent<unknown>): void => {
      if (source && source === element.contentWindow) this.#receive(Object(data) as Record<string, unknown>);
    };
    addEventListener("message", onMessage, { signal: this.#listening.signal });
    element.onload = () => this.#frame === "loading" && (this.#frame = "loaded");
    if (container) {
      element.style.cssText = "display: block; width: 100%; height: 100%; border: 0";
      container.append(element);
    }
  }

  /** While this is true, the next button that is pressed stays down until it is pressed again, as with Shift. */
  get latchesNext(): boolean {
    return this.#latchesNext;
  }

  set latchesNext(on: boolean) {
    this.#latchesNext = on;
    this.#post({ type: "latch", on });
  }

  /** The versions that the running program's project names, by package. Undefined while none runs. */
  get runningWith(): Readonly<Record<string, string>> | undefined {
    return this.#program && (this.#program.dependencies ?? {});
  }

  /** Returns the function that removes the listener. */
  on<Name extends keyof SimulatorEvents>(
    name: Name,
    listener: (payload: SimulatorEvents[Name]) => void,
  ): () => void {
    checkName("An event", name, ["serial", "packet", "run", "stop", "error", "latched"]);
    return this.#events.on(name, listener);
  }

  /** Runs a program from its start. One that is given before the frame is ready starts when it is. */
  run(program: SimulatorProgram): void {
    this.#program = program;
    this.#isCurrent = false;
    if (this.#frame === "absent") this.#reload();
    const { code, boardDefinition } = program;
    const parts = { parts: [], builtinParts: [], fnArgs: {}, partDefinitions: {}, ...program.parts };
    this.#post({ type: "run", id: `run-${++this.#runs}`, code, boardDefinition, cdnUrl: "", ...parts });
    this.#events.emit("run", undefined);
  }

  /** Output that is on its way still arrives. */
  stop(): void {
    this.#program = undefined;
    this.#post({ type: "stop" });
    this.#events.emit("stop", undefined);
  }

  /** Hands a packet to the running program. */
  sendPacket({ channel, data }: Omit<Packet, "source">): void {
    this.#post({ type: "messagepacket", channel, data });
  }

  /** Sends text to the running program's serial port, for a host's `writeToSimulator`. False if none is running. */
  writeSerial(text: string): boolean {
    if (this.#program) this.#post({ type: "serialinput", text });
    return Boolean(this.#program);
  }

  /** Stops the program, and removes the frame. */
  dispose(): void {
    this.#listening.abort();
    this.#watchdog.dispose();
    this.element.remove();
  }

  #post(message: object): void {
    // An opaque origin cannot be named.
    this.element.contentWindow?.postMessage(message, "*");
  }

  #receive(message: Record<string, unknown>): void {
    const { type, data, channel } = message;
    this.#watchdog.heard();
    if (type === "ready") this.#resume();
    else if (type === "latched") {
      this.#latchesNext = false;
      this.#events.emit("latched", undefined);
    } else if (type === "status" && message.runtimeid === `run-${this.#runs}`) this.#isCurrent = true;
    else if (!this.#isCurrent) return;
    else if (type === "serial") this.#serial(data);
    else if (type === "bulkserial" && Array.isArray(data)) {
      for (const piece of data as ({ data?: unknown; time?: unknown } | null)[])
        this.#serial(piece?.data, piece?.time);
    } else if (type === "messagepacket" && typeof channel === "string") {
      // Jacdac opens its simulator extension by a packet without data.
      this.#events.emit("packet", {
        source: SOURCE,
        channel,
        data: data instanceof Uint8Array ? data : new Uint8Array(),
      });
    } else if (type === "debugger" && message.subtype === "breakpoint") this.#interrupted(message);
    else if (type === "simulator" && message.command === "restart" && this.#program) this.run(this.#program);
  }

  #ping(): number {
    if (!this.#program || !this.element.isConnected) return 0;
    this.#post({ type: "ping" });
    return this.#frame === "loading" ? PATIENCE.loading : PATIENCE.loaded;
  }

  #giveUp(): void {
    const hasRun = this.#frame === "ready";
    this.stop();
    if (hasRun) this.#reload();
    else this.#frame = "absent";
    const message = hasRun
      ? english("The simulator has stopped answering. The program has probably used up its memory.")
      : english(
          str`The simulator could not be loaded from ${this.element.src}. Check the connection, and start it again.`,
        );
    this.#events.emit("error", unplacedError(message));
  }

  /** A frame that is put in its place again loads afresh, whatever has become of its page. */
  #reload(): void {
    const { element } = this;
    this.#frame = "loading";
    element.parentNode?.insertBefore(element, element.nextSibling);
  }

  /** The frame has loaded, or has loaded again. */
  #resume(): void {
    this.#frame = "ready";
    this.#post({ type: "latch", on: this.#latchesNext });
    if (this.#program) this.run(this.#program);
  }

  #serial(data: unknown, time?: unknown): void {
    if (typeof data !== "string") return;
    const sent = Number.isFinite(time) ? (time as number) : Date.now();
    this.#events.emit("serial", { source: SOURCE, sim: true, data, time: sent });
  }

  #interrupted(message: Record<string, unknown>): void {
    // A `debugger` statement: there is no debugger to go on from it.
    if (!("exceptionMessage" in message)) return this.#post({ type: "debugger", subtype: "resume" });
    const program = this.#program;
    if (!program) return;
    this.stop();
    this.#events.emit("error", runtimeError(message, program));
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "MakeCodeSimulator";
  }
}
