import type { BoardVersion, FlashResult, Progress } from "../../protocol/data.js";
import type { HexSection } from "../../protocol/formats/hex.js";
import type { OperationOptions } from "../host/interfaces.js";
import { CHIPS } from "./flash/chips.js";
import { imageFor, toIntelHex, type Image } from "./flash/image.js";
import { replacesMicroPython } from "./flash/micropython.js";
import { SwdFlasher } from "./flash/swd-flasher.js";
import { Batch } from "./link/batch.js";
import { resetAndHalt, resetAndRun, untilHalted } from "./link/cortex-m.js";
import { DapLink } from "./link/daplink.js";
import { DebugPort } from "./link/debug-port.js";
import { ProbeError, UsbLink } from "./link/usb-link.js";
import { SerialPort } from "./serial-port.js";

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
  readonly serial: SerialPort;
  readonly #port: DebugPort;
  #serialPortIsFull = false;

  private constructor(
    readonly link: UsbLink,
    private readonly daplink: DapLink,
    readonly version: BoardVersion,
    onSerial: (text: string) => void,
  ) {
    this.serial = new SerialPort(daplink, onSerial);
    this.#port = new DebugPort(link);
  }

  static async open(usb: USBDevice, onSerial: (text: string) => void): Promise<Connection> {
    const link = await UsbLink.open(usb);
    try {
      const daplink = new DapLink(link);
      const connection = new Connection(link, daplink, await daplink.boardVersion(), onSerial);
      await daplink.ensureBaudRate();
      // A locked debug port still leaves serial and DAPLink's stream.
      await connection.#port.connect().catch(ignoreProbeError);
      return connection;
    } catch (error) {
      await link.close();
      throw error;
    }
  }

  /** False too where the debug port is locked, since nothing can be read then. */
  async wouldReplaceMicroPython(sections: HexSection[]): Promise<boolean> {
    const image = imageFor(CHIPS[this.version], sections);
    const look = (): Promise<boolean> => replacesMicroPython(this.#port, this.version, image);
    const found = await look().catch(ignoreProbeError);
    return found ?? (await this.#port.connect().then(look).catch(ignoreProbeError)) ?? false;
  }

  /** `keepsOutput` makes sure that the program's first bytes arrive, which takes time once for each connection. */
  async flash(
    sections: HexSection[],
    { signal, onProgress }: OperationOptions,
    keepsOutput: boolean,
  ): Promise<FlashResult> {
    const chip = CHIPS[this.version];
    const image = imageFor(chip, sections);
    const report = everyPercent(onProgress);
    signal?.throwIfAborted();
    const result = await this.#flashOverSwd(image, { signal, onProgress: report }, keepsOutput).catch(
      ignoreProbeError,
    );
    if (result) return result;

    await this.serial.endOutput();
    await this.daplink.streamHex(toIntelHex(image), {
      signal,
      onPacket: (fraction) => report({ stage: "writing", fraction }),
    });
    return { method: "stream", pagesWritten: chip.pageCount };
  }

  async #flashOverSwd(image: Image, options: OperationOptions, keepsOutput: boolean): Promise<FlashResult> {
    const port = this.#port;
    // DAPLink turns the debug port off whenever it resets the board itself.
    await port.run(resetAndHalt()).catch(async (error: unknown) => {
      ignoreProbeError(error);
      await port.connect();
      await port.run(resetAndHalt());
    });
    await port.run(untilHalted(new Batch()));
    await this.serial.endOutput();
    const flasher = new SwdFlasher(port, CHIPS[this.version], options);
    try {
      if (keepsOutput && !this.#serialPortIsFull) {
        await flasher.fillSerialPort().finally(() => this.serial.discardOutput());
        this.#serialPortIsFull = true;
      }
      return await flasher.flash(image);
    } finally {
      // Also after cancelling, when the old program may still be whole.
      await port.run(resetAndRun());
    }
  }
}

function ignoreProbeError(error: unknown): undefined {
  if (!(error instanceof ProbeError)) throw error;
}
