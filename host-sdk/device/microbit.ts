/// <reference types="w3c-web-usb" preserve="true" />
import type { BoardStatus, FlashResult, SerialOutput } from "../../protocol/data.js";
import { Emitter } from "../../protocol/support/emitter.js";
import { english } from "../../protocol/support/localize/english.js";
import { checkName } from "../../protocol/support/names.js";
import { MakeDockError, toMakeDockError } from "../../protocol/errors.js";
import { readHex, type HexSection } from "../../protocol/formats/hex.js";
import { Queue } from "../../protocol/support/queue.js";
import { SerialMarker } from "../../protocol/support/serial-marker.js";
import { sleep } from "../../protocol/support/waiting.js";
import type { Device, DeviceEvents, FlashOptions } from "../host/contracts.js";
import { chooseBoard, findAgain, isSameBoard, webUsb } from "./chooser.js";
import { Connection, type BoardDetails } from "./connection.js";
import { askOtherTabs, isHidden, offerToOtherTabs } from "./other-tabs.js";
import { saveHex } from "./save-hex.js";
import { WorkerTimer } from "./worker-timer.js";

/** Well within the 44 ms that DAPLink's serial buffer lasts. */
const POLL_MS = 8;

const GIVEN_AWAY = english("Another tab asked for the micro:bit while this one was hidden, and has it now.");
const LEFT_FREE = english(
  "The micro:bit was plugged in while this tab was hidden. It connects when the tab is shown.",
);

/**
 * A micro:bit V1 or V2 over WebUSB. `new Microbit()` has no board yet: it asks for one when first used, and saves
 * the hex where the page cannot have WebUSB. Every call that fails rejects with a `MakeDockError`.
 * @example
 * const board = await Microbit.request();
 * board.on("serial", (text) => console.log(text));
 * await board.flash(hex);
 */
export class Microbit implements Device {
  readonly #events = new Emitter<DeviceEvents>();
  readonly #marker: SerialMarker = new SerialMarker(this);
  #status: BoardStatus = { state: "disconnected" };
  #usb?: USBDevice;
  /** Whether the user chose the board, and so may choose another. */
  #asksUser = true;
  #connection?: Connection;
  readonly #operations = new Queue();
  #flashing = false;
  /** Requests in flight have failed on this computer. */
  #takesOneAtATime = false;
  /** Why it is disconnected, where the user did not do it. */
  #reason?: string;

  /** @internal Set for a board that can tell when it has printed. The next poll waits for it. */
  whenWorthPolling?: () => Promise<void>;

  /** Connects to a board that you already have the `USBDevice` of. */
  static async open(usb: USBDevice): Promise<Microbit> {
    const board = new Microbit();
    board.#usb = usb;
    board.#asksUser = false;
    await board.connect();
    return board;
  }

  /** Shows the browser's chooser. Call it from a click. */
  static async request(): Promise<Microbit> {
    const board = new Microbit();
    await board.connect();
    return board;
  }

  get status(): BoardStatus {
    return this.#status;
  }

  /** Known while the board is connected. */
  get details(): BoardDetails | undefined {
    return this.#connection?.details;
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

  /** Does nothing if the board is connected already. */
  async connect({ signal }: { signal?: AbortSignal } = {}): Promise<void> {
    await this.#inTurn(() => this.#connected(signal));
  }

  /** Takes an Intel Hex or a Universal Hex. One that is damaged or does not fit is refused before any erase. */
  async flash(hex: string, options: FlashOptions = {}): Promise<FlashResult> {
    if (this.#flashing) throw new MakeDockError("busy", english("The micro:bit is being flashed already."));
    const sections = readHex(hex);
    this.#flashing = true;
    try {
      return await this.#inTurn(async () => {
        const connection = await this.#connected(options.signal);
        return this.#patiently(connection, (current) => this.#flashOver(current, sections, options));
      });
    } catch (error) {
      const { code, message } = error as MakeDockError;
      if (code === "unsupported" && globalThis.document) return saveHex(hex, message);
      throw error;
    } finally {
      this.#flashing = false;
    }
  }

  /** Looks over the debug port, so it needs no answer from the program, and does not disturb it. */
  holdsMicroPython(): Promise<boolean> {
    return this.#inTurn(async () =>
      this.#patiently(await this.#connected(), (connection) => connection.holdsMicroPython()),
    );
  }

  /** Sends text to the board's serial port, paced so that none is lost. */
  write(text: string, { signal }: { signal?: AbortSignal } = {}): Promise<void> {
    return this.#inTurn(async () => {
      if (!this.#connection) throw new MakeDockError("disconnected", english("No micro:bit is connected."));
      this.#marker.noteWrite();
      await this.#connection.serial.write(text, signal);
    });
  }

  /** Frees the board for other tabs, once the operation under way has ended. It can be connected again. */
  close(): Promise<void> {
    return this.#inTurn(async () => {
      webUsb()?.removeEventListener("connect", this.#onPluggedIn);
      globalThis.document?.removeEventListener("visibilitychange", this.#reconnect);
      this.#reason = undefined;
      if (this.#asksUser) this.#usb = undefined;
      await this.#connection?.link.close();
    });
  }

  async #flashOver(
    connection: Connection,
    sections: HexSection[],
    options: FlashOptions,
  ): Promise<FlashResult> {
    if (options.keepMicroPython && (await connection.wouldReplaceMicroPython(sections)))
      throw new MakeDockError(
        "conflict",
        english("This would replace MicroPython and its files on the micro:bit."),
      );
    this.#setStatus("flashing");
    return connection
      .flash(sections, options, this.#events.has("serial"))
      .finally(() => connection.serial.noteRestart());
  }

  /** If the link fails under requests in flight, does the work again with one request at a time. */
  async #patiently<Result>(
    connection: Connection,
    work: (connection: Connection) => Promise<Result>,
  ): Promise<Result> {
    try {
      return await work(connection);
    } catch (error) {
      if (!connection.link.failedInFlight) throw error;
      // A board that has been unplugged does not open, and keeps its speed for when it is back.
      const slower = await this.#open(this.#usb!, true).catch(() => Promise.reject(error as Error));
      this.#takesOneAtATime = true;
      return work(slower);
    }
  }

  /** One operation at a time owns the board. */
  #inTurn<Result>(operation: () => Promise<Result>): Promise<Result> {
    return this.#operations.run(async () => {
      try {
        return await operation();
      } catch (error) {
        throw toMakeDockError(error);
      } finally {
        if (!this.#connection?.link.isOpen) this.#connection = undefined;
        this.#setStatus(this.#connection ? "connected" : "disconnected");
      }
    });
  }

  async #connected(signal?: AbortSignal): Promise<Connection> {
    signal?.throwIfAborted();
    if (this.#connection) return this.#connection;
    this.#reason = undefined;
    this.#setStatus("connecting");
    const known = this.#usb;
    const usb =
      (known && (await findAgain(known))) ?? (known && !this.#asksUser ? known : await chooseBoard());
    // A board that fails to open is forgotten, so that the next attempt may choose another.
    if (this.#asksUser) this.#usb = undefined;
    return this.#open(usb).catch(async (error: unknown) => {
      const isHeld = error instanceof MakeDockError && error.code === "busy";
      if (!isHeld || !(await askOtherTabs(usb))) throw error;
      return this.#open(usb);
    });
  }

  async #open(usb: USBDevice, oneAtATime = this.#takesOneAtATime): Promise<Connection> {
    const connection = await Connection.open(usb, (text) => this.#events.emit("serial", text), oneAtATime);
    this.#usb = usb;
    this.#connection = connection;
    webUsb()?.addEventListener("connect", this.#onPluggedIn);
    globalThis.document?.removeEventListener("visibilitychange", this.#reconnect);
    const withdraw = offerToOtherTabs(usb, {
      isFlashing: () => this.#flashing,
      release: () =>
        this.#inTurn(async () => {
          await connection.link.close();
          this.#reason = GIVEN_AWAY;
        }),
    });
    void this.#pollSerial(connection).finally(withdraw);
    return connection;
  }

  async #pollSerial({ link, serial }: Connection): Promise<void> {
    const timer = new WorkerTimer();
    while (link.isOpen) {
      const start = performance.now();
      // Only a page that may not start a worker has the probe keep time, which holds up its drive and the data log.
      const probeKeepsTime = isHidden() && !timer.works;
      // A failure has closed the link, which the status reports.
      await this.#inTurn(() => (probeKeepsTime ? serial.pause(POLL_MS) : serial.poll())).catch(() => {});
      if (isHidden() && timer.works) await timer.wait(POLL_MS);
      else if (!probeKeepsTime || performance.now() - start < POLL_MS / 2) await sleep(POLL_MS);
      await this.whenWorthPolling?.();
    }
    timer.close();
  }

  readonly #onPluggedIn = ({ device }: USBConnectionEvent): void => {
    if (this.#usb && isSameBoard(device, this.#usb)) this.#reconnect();
  };

  /** Takes only a board that is free, and only in a tab that is shown: the user may have replugged it to free it. */
  readonly #reconnect = (): void => {
    globalThis.document?.removeEventListener("visibilitychange", this.#reconnect);
    const attempt = this.#inTurn(async () => {
      if (!this.#usb || this.#connection) return;
      this.#reason = isHidden() ? LEFT_FREE : undefined;
      if (isHidden()) return document.addEventListener("visibilitychange", this.#reconnect);
      this.#setStatus("connecting");
      await this.#open((await findAgain(this.#usb)) ?? this.#usb);
    });
    // The status stays "disconnected", and the next use says why.
    attempt.catch(() => {});
  };

  #setStatus(state: BoardStatus["state"]): void {
    const reason = this.#reason;
    if (state === this.#status.state && reason === this.#status.reason) return;
    const version = this.#connection?.version;
    this.#status = { state, ...(version && { version }), ...(reason && { reason }) };
    this.#events.emit("status", this.#status);
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "Microbit";
  }
}
