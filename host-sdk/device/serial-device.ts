import type { BoardStatus, SerialOutput } from "../../protocol/data.js";
import { MakeDockError, toMakeDockError } from "../../protocol/errors.js";
import { Emitter } from "../../protocol/support/emitter.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { checkName } from "../../protocol/support/names.js";
import { Queue } from "../../protocol/support/queue.js";
import { refuse } from "../../protocol/support/refuse.js";
import { SerialMarker } from "../../protocol/support/serial-marker.js";
import { untilAborted, within } from "../../protocol/support/waiting.js";
import type { BasicDevice, DeviceEvents } from "../host/contracts.js";
import { encodeText, type SerialEncoding } from "./serial-text.js";
import { choosePort, isSameKind, openPort, webSerial, type WebSerialPort } from "./web-serial.js";

/** These spoil a byte or a few, and the port goes on. A system error that comes again and again does not end. */
const LINE_ERRORS = ["BufferOverrunError", "BreakError", "FramingError", "ParityError"];
const MOST_SYSTEM_ERRORS = 3;
/** Beyond the time that the bytes take on the wire. */
const WRITE_TIMEOUT = 10_000;
const UNPLUGGED = english("The serial port was unplugged.");

/** How a board's serial port is set up. It has 8 data bits, no parity and one stop bit. */
export interface SerialSettings {
  /** As the board's program sets it. By default, 115200. */
  baudRate?: number;
  /** By default, UTF-8. A MakeCode program needs `latin1`. */
  encoding?: SerialEncoding;
}

/** What a `SerialDevice` is made with. */
export interface SerialDeviceOptions extends SerialSettings {
  /** A closed port. Without one, `connect` shows the browser's chooser. */
  port?: WebSerialPort;
}

/** A port from opening to closing. */
interface Opened {
  port: WebSerialPort;
  closing: AbortController;
  reader?: ReadableStreamDefaultReader<Uint8Array>;
  /** Resolves once the reader has let go. */
  reading?: Promise<void>;
}

function checked({ baudRate = 115200, encoding = "utf-8" }: SerialSettings): Required<SerialSettings> {
  if (!Number.isInteger(baudRate) || baudRate <= 0 || baudRate >= 2 ** 32)
    refuse(english(str`${baudRate} is no baud rate. Give one such as 9600 or 115200.`));
  if (encoding !== "utf-8" && encoding !== "latin1") refuse('The encoding must be "utf-8" or "latin1".');
  return { baudRate, encoding };
}

/**
 * Any board with a serial port, over Web Serial. It cannot flash. Every call that fails rejects with a `MakeDockError`.
 * @example new ExtensionHost({ target, project, device: new SerialDevice({ baudRate: 9600 }) });
 */
export class SerialDevice implements BasicDevice {
  readonly #events = new Emitter<DeviceEvents>();
  readonly #marker: SerialMarker = new SerialMarker(this);
  readonly #operations = new Queue();
  readonly #writes = new Queue();
  #givenPort?: WebSerialPort;
  #settings: Required<SerialSettings>;
  #decoder: TextDecoder;
  #status: BoardStatus = { state: "disconnected" };
  #opened?: Opened;
  #unplugged?: WebSerialPort;

  constructor({ port, ...settings }: SerialDeviceOptions = {}) {
    this.#givenPort = port;
    this.#settings = checked(settings);
    this.#decoder = new TextDecoder(this.#settings.encoding);
  }

  /** Whether the port is open, and why not if it was lost. */
  get status(): BoardStatus {
    return this.#status;
  }

  /** Returns the function that removes the listener. */
  on<Name extends keyof DeviceEvents>(
    name: Name,
    listener: (payload: DeviceEvents[Name]) => void,
  ): () => void {
    checkName("An event", name, ["serial", "status"]);
    return this.#events.on(name, listener);
  }

  /** The same text as `serial`, with marks that say what it is. Returns the function that stops it. */
  onOutput(listener: (output: SerialOutput) => void): () => void {
    return this.#marker.listen(listener);
  }

  /** Call it from a click, unless a port was given. It does nothing if the port is open already. */
  connect({ signal }: { signal?: AbortSignal } = {}): Promise<void> {
    return this.#inTurn(async () => {
      signal?.throwIfAborted();
      if (this.#opened) return;
      this.#setStatus({ state: "connecting" });
      await this.#open(this.#givenPort ?? (await untilAborted(signal, choosePort())));
    });
  }

  /** Changes the settings that are given. For a new baud rate an open port is opened again, which resets some boards. */
  configure(settings: SerialSettings): Promise<void> {
    return this.#inTurn(async () => {
      const before = this.#settings;
      const { baudRate = before.baudRate, encoding = before.encoding } = settings;
      this.#settings = checked({ baudRate, encoding });
      if (encoding !== before.encoding) this.#decoder = new TextDecoder(encoding);
      const port = this.#opened?.port;
      if (!port || baudRate === before.baudRate) return;
      this.#setStatus({ state: "connecting" });
      await this.#release();
      await this.#open(port);
    });
  }

  /** Writes reach the board in the order of the calls. */
  write(text: string, { signal }: { signal?: AbortSignal } = {}): Promise<void> {
    const written = this.#writes.run(() => this.#write(text, signal));
    return untilAborted(signal, written).catch((error: unknown) => Promise.reject(toMakeDockError(error)));
  }

  /** Frees the port for other programs. It can be connected again. */
  close(): Promise<void> {
    return this.#inTurn(async () => {
      this.#awaitReturn(undefined);
      await this.#release();
      this.#setStatus({ state: "disconnected" });
    });
  }

  #inTurn(operation: () => Promise<void>): Promise<void> {
    return this.#operations.run(() =>
      operation().catch((error: unknown) => {
        if (!this.#opened) this.#setStatus({ state: "disconnected" });
        throw toMakeDockError(error);
      }),
    );
  }

  async #open(port: WebSerialPort): Promise<void> {
    await openPort(port, this.#settings.baudRate);
    this.#awaitReturn(undefined);
    const opened: Opened = (this.#opened = { port, closing: new AbortController() });
    this.#setStatus({ state: "connected" });
    opened.reading = this.#read(opened).then((reason) => this.#lose(opened, reason));
  }

  /** Goes on until the port is closed or lost, and gives the reason for a loss. */
  async #read(opened: Opened): Promise<string> {
    const { port, closing } = opened;
    let systemErrors = 0;
    while (!closing.signal.aborted && port.readable) {
      const reader = (opened.reader = port.readable.getReader());
      try {
        for (let read = await reader.read(); !read.done; read = await reader.read()) {
          systemErrors = 0;
          const text = this.#decoder.decode(read.value, { stream: true });
          if (text) this.#events.emit("serial", text);
        }
        return english("The serial port was closed.");
      } catch (error) {
        const { name, message } = error as Error;
        if (name === "NetworkError") break;
        if (!LINE_ERRORS.includes(name) && ++systemErrors === MOST_SYSTEM_ERRORS)
          return english(str`The serial port failed: ${message}`);
        this.#marker.noteGap();
      } finally {
        reader.releaseLock();
        // Half a character must not join what comes after the break.
        this.#decoder.decode();
      }
    }
    return UNPLUGGED;
  }

  async #write(text: string, signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    const opened = this.#opened;
    if (!opened?.port.writable)
      throw new MakeDockError("disconnected", english("No serial port is connected."));
    const { baudRate, encoding } = this.#settings;
    const bytes = encodeText(text, encoding);
    this.#marker.noteWrite();
    const writer = opened.port.writable.getWriter();
    const timeout = WRITE_TIMEOUT + Math.round((10_000 * bytes.length) / baudRate);
    try {
      await within(
        timeout,
        english("The serial port"),
        untilAborted(opened.closing.signal, writer.write(bytes)),
      );
    } catch (cause) {
      const isLost = opened.closing.signal.aborted || (cause as Error).name === "NetworkError";
      throw isLost
        ? new MakeDockError("disconnected", english("The serial port was closed or unplugged."), { cause })
        : cause;
    } finally {
      writer.releaseLock();
    }
  }

  /** A port closes only once both of its streams are unlocked. A lost one must be closed too, or it never opens again. */
  async #release(): Promise<void> {
    const opened = this.#opened;
    if (!opened) return;
    this.#opened = undefined;
    opened.closing.abort();
    await opened.reader?.cancel().catch(() => {});
    await Promise.all([opened.reading, this.#writes.drained]);
    await opened.port.close().catch(() => {});
  }

  #lose(opened: Opened, reason: string): void {
    void this.#inTurn(async () => {
      if (this.#opened !== opened) return;
      await this.#release();
      this.#awaitReturn(opened.port);
      this.#setStatus({ state: "disconnected", reason });
    });
  }

  #awaitReturn(port: WebSerialPort | undefined): void {
    this.#unplugged = port;
    webSerial()?.[port ? "addEventListener" : "removeEventListener"]?.("connect", this.#onPluggedIn);
  }

  readonly #onPluggedIn = ({ target }: Event): void => {
    const port = target as unknown as WebSerialPort;
    void this.#inTurn(async () => {
      if (!this.#unplugged || !isSameKind(this.#unplugged, port)) return;
      this.#givenPort &&= port;
      await this.#open(port).catch(({ message }: Error) =>
        this.#setStatus({ state: "disconnected", reason: message }),
      );
    });
  };

  #setStatus(status: BoardStatus): void {
    if (status.state === this.#status.state && status.reason === this.#status.reason) return;
    this.#events.emit("status", (this.#status = status));
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "SerialDevice";
  }
}
