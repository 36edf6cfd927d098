import type { Packet } from "../../../../protocol/data.js";
import { takePassedHexes } from "../../../../protocol/support/page/dropped-hex.js";
import { english } from "../../../../protocol/support/localize/english.js";
import { programSources } from "../../../../protocol/support/program-sources.js";
import { versionsIn } from "../../../project/libraries/reference.js";
import { Watchdog } from "../../../../protocol/support/watchdog.js";
import { wrap } from "../../../pxt/patch.js";
import type { Host } from "../host.js";
import { makecode, project, view } from "../internals.js";
import { loadFromOfflineCopy } from "./kept-simulator.js";
import { showNotice } from "../notice.js";

/**
 * What a simulator may say to the editor. MakeCode's own listeners would also take, from any window, orders to
 * replace the project, to add libraries, and to pass a message on to the host.
 */
const FOR_THE_DRIVER = new Set<unknown>([
  "ready",
  "status",
  "simulator",
  "debugger",
  "toplevelcodefinished",
  "setmutebuttonstate",
  "aspectratio",
  "radiopacket",
  "eventbus",
]);
const FOR_THE_EDITOR = new Set<unknown>(["serial", "bulkserial", "action"]);

/** In seconds. A frame that is still loading does not answer either. */
const PATIENCE = { running: 10, starting: 60 };

const frames = (): HTMLIFrameElement[] => [
  ...document.querySelectorAll<HTMLIFrameElement>(".simframe iframe"),
];

const program = (): string => programSources(project().getAllFiles());

function serialPieces(message: Record<string, unknown>): { data: string; time: number }[] {
  const pieces: unknown[] =
    message.type === "bulkserial" && Array.isArray(message.data) ? message.data : [message];
  return pieces
    .map((piece) => Object(piece) as Record<string, unknown>)
    .flatMap(({ data, time }) =>
      typeof data === "string" ? { data, time: Number.isFinite(time) ? (time as number) : Date.now() } : [],
    );
}

/** MakeCode's simulators, which run the user's code: each in a frame with an origin of no one's. */
export class Simulators {
  #isStoppedByUser = false;
  /** The program of the latest attempt to run, and the same once that has succeeded. */
  #asked = "";
  #started = "";
  /** The versions of the program's packages, from when it is given to the frames until it is stopped. */
  #runsWith?: Record<string, string>;
  /** The frames that have answered since they were made. */
  readonly #loaded = new WeakSet<HTMLIFrameElement>();
  readonly #watchdog = new Watchdog(
    () => this.#ping(),
    () => this.#giveUp(),
  );

  /** Must come before MakeCode's own listeners are added. */
  constructor(private readonly host: Host) {
    const driver = makecode.pxsim.SimulatorDriver.prototype;
    wrap(driver, "createFrame", (original, url) => {
      const wrapper = original(url);
      const frame = wrapper.querySelector("iframe")!;
      frame.setAttribute("sandbox", "allow-scripts");
      frame.allow = "autoplay";
      // An origin of no one's cannot be named.
      frame.dataset.origin = "*";
      loadFromOfflineCopy(frame);
      return wrapper;
    });
    for (const start of ["run", "restart"] as const) {
      wrap(driver, start, (original, ...parameters) => {
        this.#isStoppedByUser = false;
        this.#started = this.#asked;
        // A restart begins with a stop, which must come first.
        (original as (...parameters: unknown[]) => void)(...parameters);
        this.#runsWith = versionsIn(project().getAllFiles());
      });
    }
    wrap(driver, "postMessage", (original, ...parameters) => {
      if ((parameters[0] as { type?: unknown }).type === "stop") {
        this.#runsWith = undefined;
        host.tell("stop");
      }
      original(...parameters);
    });
    takePassedHexes(frames, (file) => host.tell("file", file));
    addEventListener("message", (event) => this.#screen(event), true);
  }

  attach(): void {
    // MakeCode restarts the program after each check, even the one that it has just been given.
    let starting: Promise<unknown> = Promise.resolve();
    wrap(view(), "runSimulator", async (original, options) => {
      if (options?.background && this.#asked === program()) {
        // Only its end tells whether an attempt has started the program.
        await starting;
        const isRunning = this.#started === program() && !view().shouldStartSimulator();
        if (isRunning || this.#isStoppedByUser) return;
      }
      this.#asked = program();
      this.#started = "";
      const attempt = original(options);
      starting = attempt.catch(() => undefined);
      await attempt;
    });
    wrap(view(), "stopSimulator", (original, unload, options) => {
      if (options?.clickTrigger) this.#isStoppedByUser = true;
      return original(unload, options);
    });
  }

  /** Runs the latest files at once, where MakeCode would wait for a pause in the editing. */
  rerun(): void {
    if (!this.#isStoppedByUser) void view().runSimulator({ background: true });
  }

  send({ channel, data }: Pick<Packet, "channel" | "data">): void {
    frames()[0]?.contentWindow?.postMessage({ type: "messagepacket", channel, data }, "*");
  }

  write(text: string): void {
    frames()[0]?.contentWindow?.postMessage({ type: "serialinput", text }, "*");
  }

  #ping(): number {
    const [first] = frames();
    if (!first) return 0;
    first.contentWindow?.postMessage({ type: "ping" }, "*");
    return this.#loaded.has(first) ? PATIENCE.running : PATIENCE.starting;
  }

  /** The next run makes new frames. That is not before an edit or a press, since this program would fail again. */
  #giveUp(): void {
    void showNotice(
      this.#loaded.has(frames()[0]!)
        ? english("The simulator has stopped answering. The program has probably used up its memory.")
        : english("The simulator could not be loaded. Check the connection, and start it again."),
    );
    void view().stopSimulator(true);
  }

  #screen(event: MessageEvent<unknown>): void {
    if (event.source === window) return;
    const index = frames().findIndex((frame) => frame.contentWindow === event.source);
    const message = Object(event.data) as Record<string, unknown>;
    const { type, channel, data } = message;
    const isHeard = index >= 0 && !("__proxy" in message);
    if (!isHeard || !FOR_THE_EDITOR.has(type)) event.stopImmediatePropagation();
    if (!isHeard) return;

    if (index === 0) {
      this.#watchdog.heard();
      this.#loaded.add(frames()[0]!);
      // Only the frame knows where one run's output ends and the next one's begins.
      if (type === "status" && message.state === "running" && this.#runsWith)
        this.host.tell("run", this.#runsWith);
    }
    if (FOR_THE_DRIVER.has(type)) makecode.E.sim.driver?.handleMessage(message, event.source as Window);
    else if (type === "serial" || type === "bulkserial") {
      // A program that uses the radio gets a second board.
      const source = index === 0 ? "simulator" : `simulator ${index + 1}`;
      for (const piece of serialPieces(message)) this.host.tell("serial", { source, ...piece });
    } else if (type === "messagepacket" && index === 0) {
      // Jacdac opens its simulator extension by a packet without data.
      if (typeof channel === "string")
        this.host.tell("packet", { channel, data: data instanceof Uint8Array ? data : new Uint8Array() });
    }
  }
}
