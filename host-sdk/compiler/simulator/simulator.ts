import type { Packet } from "makedock/host";

export interface SimulatorListener {
  serial(text: string, time?: number): void;
  packet(packet: Omit<Packet, "source">): void;
}

/**
 * MakeCode's simulator in a frame. It runs the user's code, so it has an origin of no one's, and only well-formed
 * messages from its own window count.
 */
export class Simulator {
  readonly element = Object.assign(document.createElement("iframe"), { title: "Simulator" });
  listener?: SimulatorListener;
  #code?: string;
  #runs = 0;
  #discarded = false;

  constructor(
    url: string,
    private readonly boardDefinition: unknown,
  ) {
    this.element.setAttribute("sandbox", "allow-scripts");
    this.element.src = url;
    addEventListener("message", ({ source, data }: MessageEvent<unknown>) => {
      if (source === this.element.contentWindow) this.#receive(Object(data) as Record<string, unknown>);
    });
  }

  /** A run that is asked for before the frame is ready starts when it is. */
  run(code: string): void {
    this.#code = code;
    this.#discarded = false;
    const { boardDefinition } = this;
    const parts = { parts: [], builtinParts: [], fnArgs: {}, partDefinitions: {} };
    this.#post({ type: "run", id: `run-${++this.#runs}`, code, boardDefinition, cdnUrl: "", ...parts });
  }

  stop(): void {
    this.#code = undefined;
    this.#post({ type: "stop" });
  }

  /** Stops it, and ignores the output that it still has to deliver. */
  discard(): void {
    this.stop();
    this.#discarded = true;
  }

  send({ channel, data }: Packet): void {
    this.#post({ type: "messagepacket", channel, data });
  }

  #post(message: object): void {
    // An origin of no one's cannot be named.
    this.element.contentWindow?.postMessage(message, "*");
  }

  #receive({ type, data, channel }: Record<string, unknown>): void {
    if (this.#discarded) return;
    if (type === "ready" && this.#code) this.run(this.#code);
    else if (type === "serial" && typeof data === "string") this.listener?.serial(data);
    else if (type === "bulkserial" && Array.isArray(data)) {
      for (const piece of data) {
        const { data: text, time } = Object(piece) as Record<string, unknown>;
        if (typeof text === "string")
          this.listener?.serial(text, Number.isFinite(time) ? (time as number) : undefined);
      }
    } else if (type === "messagepacket" && typeof channel === "string" && data instanceof Uint8Array) {
      this.listener?.packet({ channel, data });
    }
  }
}
