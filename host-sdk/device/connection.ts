import type { BoardVersion, FlashResult, Progress } from "../../protocol/data.js";
import { MakeDockError } from "../../protocol/errors.js";
import type { HexSection } from "../../protocol/formats/hex.js";
import { english } from "../../protocol/support/localize/english.js";
import type { FlashOptions, OperationOptions } from "../host/contracts.js";
import { CHIPS } from "./flash/chips.js";
import { imageFor, toIntelHex, type Image } from "./flash/image.js";
import { holdsMakeCode } from "./flash/makecode.js";
import { holdsMicroPython, isMicroPython } from "./flash/micropython.js";
import { SwdFlasher } from "./flash/swd-flasher.js";
import { isLocked, unlock } from "./link/control-port.js";
import { resetAndHalt, resetAndRun } from "./link/cortex-m.js";
import { DapLink } from "./link/daplink.js";
import { DebugPort } from "./link/debug-port.js";
import { ignoreProbeError, UsbLink } from "./link/usb-link.js";
import { SerialPort } from "./serial-port.js";
import type { SerialEncoding } from "./serial-text.js";

/** The first fails whenever DAPLink has reset the board itself, since it then turns the debug port off. */
const SWD_ATTEMPTS = 4;
const RESTART_ATTEMPTS = 3;

/** What a bug report should say of a board. */
export interface BoardDetails {
  /** Which version of the micro:bit it is. */
  version: BoardVersion;
  /** Tells revisions apart, such as `9904` for a V2.00 and `9906` for a V2.2. */
  id: string;
  /** DAPLink's version, such as `0257`, where it says. */
  interfaceFirmware?: string;
  /** The kind of USB transfer by which it is reached. */
  usb: "bulk" | "control";
}

/** A flash has thousands of packets, and each report is a message to a frame. */
function everyPercent(onProgress: OperationOptions["onProgress"]): (progress: Progress) => void {
  let last = "";
  return (progress) => {
    const step = progress.stage + Math.floor(100 * (progress.fraction ?? 0));
    if (step !== last) onProgress?.(progress);
    last = step;
  };
}

/** One board, from opening until it is closed or lost. Its caller runs one operation at a time. */
export class Connection {
  readonly version: BoardVersion;
  readonly serial: SerialPort;
  readonly #port: DebugPort;
  #serialPortIsFull = false;

  private constructor(
    readonly link: UsbLink,
    private readonly daplink: DapLink,
    readonly details: BoardDetails,
    onSerial: (text: string) => void,
  ) {
    this.version = details.version;
    this.serial = new SerialPort(daplink, this.version, onSerial, () => this.#encodingOnBoard());
    this.#port = new DebugPort(link);
  }

  static async open(
    usb: USBDevice,
    onSerial: (text: string) => void,
    oneAtATime: boolean,
  ): Promise<Connection> {
    const link = await UsbLink.open(usb, oneAtATime);
    try {
      const daplink = new DapLink(link);
      const details = {
        ...(await daplink.identify()),
        interfaceFirmware: await daplink.firmwareVersion(),
        usb: link.transport,
      };
      const connection = new Connection(link, daplink, details, onSerial);
      await connection.serial.restoreRate();
      // A locked debug port still leaves serial, and only a flash may erase the chip to unlock it.
      await connection.#port.connect().catch(ignoreProbeError);
      return connection;
    } catch (error) {
      await link.close();
      throw error;
    }
  }

  /** False too where the debug port is locked, since nothing can be read then. */
  async holdsMicroPython(): Promise<boolean> {
    return (await this.#withRetries(SWD_ATTEMPTS, () => holdsMicroPython(this.#port, this.version))) ?? false;
  }

  async wouldReplaceMicroPython(sections: HexSection[]): Promise<boolean> {
    return !isMicroPython(this.version, imageFor(CHIPS[this.version], sections)) && this.holdsMicroPython();
  }

  /** `keepsOutput` makes sure that the program's first bytes arrive, which takes time once for each connection. */
  async flash(
    sections: HexSection[],
    { signal, onProgress, keepLocked }: FlashOptions,
    keepsOutput: boolean,
  ): Promise<FlashResult> {
    const chip = CHIPS[this.version];
    const image = imageFor(chip, sections);
    const report = everyPercent(onProgress);
    signal?.throwIfAborted();
    const options = { signal, onProgress: report };
    const found: Pick<FlashResult, "unlocked"> = {};
    let isSpared = false;
    const unlockIfLocked = async (): Promise<void> => {
      if (this.version === "V1" || !(await isLocked(this.#port))) return;
      isSpared = Boolean(keepLocked);
      if (isSpared)
        throw new MakeDockError(
          "locked",
          english("The micro:bit is locked, and unlocking it erases all that it holds."),
        );
      report({ stage: "unlocking" });
      signal?.throwIfAborted();
      await unlock(this.#port);
      found.unlocked = true;
    };
    // Setting the rate turns the debug port off.
    if (await this.serial.restoreRate()) await this.#port.connect().catch(ignoreProbeError);
    // What an attempt has written stays written, so the next has only the rest to do.
    const result = await this.#withRetries(
      SWD_ATTEMPTS,
      () => this.#flashOverSwd(image, options, keepsOutput),
      unlockIfLocked,
      // Also after cancelling, when the old program may still be whole.
    ).finally(() => isSpared || this.#restart());
    if (result) return { ...result, ...found };

    await this.serial.endOutput();
    await this.daplink.streamHex(toIntelHex(image), {
      signal,
      onPacket: (fraction) => report({ stage: "writing", fraction }),
    });
    return { method: "stream", pagesWritten: chip.pageCount, ...found };
  }

  async #flashOverSwd(image: Image, options: OperationOptions, keepsOutput: boolean): Promise<FlashResult> {
    await resetAndHalt(this.#port);
    await this.serial.endOutput();
    const flasher = new SwdFlasher(this.#port, CHIPS[this.version], options);
    if (keepsOutput && !this.#serialPortIsFull) {
      await flasher.fillSerialPort().finally(() => this.serial.discardOutput());
      this.#serialPortIsFull = true;
    }
    return flasher.flash(image);
  }

  /** A board whose debug port is locked cannot be asked. */
  async #encodingOnBoard(): Promise<SerialEncoding> {
    const look = (): Promise<boolean> => holdsMakeCode(this.#port, CHIPS[this.version]);
    return (await this.#withRetries(SWD_ATTEMPTS, look)) ? "latin1" : "utf-8";
  }

  /** No failure of the debug port here undoes a flash. */
  async #restart(): Promise<void> {
    const restarted = await this.#withRetries(RESTART_ATTEMPTS, () =>
      resetAndRun(this.#port).then(() => true),
    );
    if (!restarted) await this.daplink.resetBoard();
  }

  /** Connects to the debug port afresh after each failure. Gives nothing if every attempt fails. */
  async #withRetries<Result>(
    attempts: number,
    work: () => Promise<Result>,
    beforeMemory?: () => Promise<void>,
  ): Promise<Result | undefined> {
    let result = await work().catch(ignoreProbeError);
    for (let attempt = 1; attempt < attempts && result === undefined; attempt++)
      result = await this.#port.connect(beforeMemory).then(work).catch(ignoreProbeError);
    return result;
  }
}
