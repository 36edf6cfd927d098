import { Allowance, Backlog } from "./limits.js";
import type { SimxPage, SimxTraffic } from "./options.js";
import { readPageMessage, type PageMessage } from "./page-messages.js";

const USUAL_RATIO = 1.22;
/** A page that says nothing may begin to listen only after it has loaded, as one in React does. */
const TIME_TO_LISTEN = 500;

type Message = Record<string, unknown>;

/** What a frame tells its owner. */
export interface SimxFrameListener {
  /** The page has begun to listen. Gives what it must hear before any packet. */
  greeting(): Message[];
  message(message: PageMessage): void;
  traffic(traffic: Omit<SimxTraffic, "channel" | "time">): void;
}

const sizeOf = ({ data }: Message): number => (data instanceof Uint8Array ? data.length : 0);

let framesMade = 0;

/** One simulator extension: its iframe, and what waits until its page listens. */
export class SimxFrame {
  readonly #element = document.createElement("iframe");
  readonly #backlog = new Backlog<Message>();
  readonly #allowances = { in: new Allowance(), out: new Allowance() };
  readonly #life = new AbortController();
  #isListening = false;
  /** A page often speaks before its `load`, which must then not be taken for a reload. */
  #hasLoaded = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly address: URL,
    { aspectRatio = USUAL_RATIO, title = "" }: SimxPage,
    private readonly listener: SimxFrameListener,
  ) {
    const element = this.#element;
    element.title = title;
    element.setAttribute("sandbox", "allow-same-origin allow-scripts");
    element.allow = "autoplay";
    element.style.cssText = `display: block; width: 100%; border: 0; aspect-ratio: ${Number(aspectRatio)}`;
  }

  /** Makes the first request. */
  load(container: ParentNode): void {
    const element = this.#element;
    const { signal } = this.#life;
    element.src = new URL(`#sim-frame-${++framesMade}`, this.address).href;
    element.addEventListener("load", this.#onLoad, { signal });
    addEventListener("message", this.#onMessage, { signal });
    container.append(element);
  }

  /** It waits if the page does not listen yet. */
  sendPacket(message: Message): void {
    if (!this.#isListening) return this.#backlog.add(message, sizeOf(message));
    if (this.#admits("out", message)) this.#post(message);
  }

  /** A page that does not listen yet learns from its greeting whether the program runs. */
  tell(message: Message): void {
    if (message.type === "run") this.#backlog.take();
    if (this.#isListening) this.#post(message);
  }

  remove(): void {
    this.#life.abort();
    clearTimeout(this.#timer);
    this.#element.remove();
  }

  readonly #onLoad = (): void => {
    if (this.#hasLoaded) this.#isListening = false;
    this.#hasLoaded = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#begin(), TIME_TO_LISTEN);
  };

  readonly #onMessage = ({ source, origin, data }: MessageEvent<unknown>): void => {
    if (!source || source !== this.#element.contentWindow || origin !== this.address.origin) return;
    const raw = Object(data) as Message;
    if (!this.#admits("in", raw)) return;
    const message = readPageMessage(raw);
    const isIgnored = typeof message === "string";
    this.listener.traffic({ direction: "in", message: raw, ...(isIgnored && { problem: message }) });
    if (isIgnored) return;
    if (message.type === "ready") this.#isListening = false;
    if (message.type === "aspectratio") this.#element.style.aspectRatio = String(message.value);
    this.#begin();
    this.listener.message(message);
  };

  #begin(): void {
    if (this.#isListening) return;
    this.#isListening = true;
    const { items, dropped } = this.#backlog.take();
    for (const message of [...this.listener.greeting(), ...items]) this.#post(message);
    if (dropped === 0) return;
    const problem = `${dropped} packets were dropped, as too many waited for the page to load.`;
    this.listener.traffic({ direction: "out", message: { type: "messagepacket" }, problem });
  }

  #admits(direction: "in" | "out", message: Message): boolean {
    const report = (problem: string): void => this.listener.traffic({ direction, message, problem });
    return this.#allowances[direction].admits(sizeOf(message), report);
  }

  #post(message: Message): void {
    // It is withheld from a frame that has moved to another origin.
    this.#element.contentWindow?.postMessage(message, this.address.origin);
    this.listener.traffic({ direction: "out", message });
  }
}
