import type { BoardVersion } from "../../protocol/data.js";
import { PAYLOAD_SIZE, type DapLink } from "./link/daplink.js";
import { encodeText, type SerialEncoding } from "./serial-text.js";

/** DAPLink's 512-byte buffer, in packets. */
const READS_FOR_A_FULL_BUFFER = 9;
/** There is no flow control, and MicroPython's input buffer holds 64 bytes. */
export const WRITE_SLICE = 32;
/** The pause after each slice. */
export const WRITE_PAUSE_MS = 10;
/**
 * MicroPython's raw prompt only stores a command until its Ctrl-D, and echoes nothing that would need reading. There a
 * slice is half of the input buffer too, but a V2's holds 128 bytes. With its two round trips, each takes about 10 ms.
 */
const RAW = { slice: { V1: WRITE_SLICE, V2: PAYLOAD_SIZE }, pauseMs: 8, prompts: ["to exit\r\n>", "\x04>"] };
const CTRL_D = 4;
/** What bytes at a wrong rate are almost sure to include. */
const NOISE = /[^\t\n\r -~]/;
/** About once a second. At a wrong rate there may be no bytes at all to give it away. */
const POLLS_BETWEEN_CHECKS = 100;
/** Firmware that is still starting drops what it is sent. On its first boot, a V2's prints after up to 463 ms. */
export const BOOT_MS: Record<BoardVersion, number> = { V1: 500, V2: 1000 };

const isAscii = (bytes: Uint8Array): boolean => bytes.every((byte) => byte < 0x80);

/** The board's serial port, as text in the encoding of the program on it. */
export class SerialPort {
  /** Asking the board takes time, so that waits until the first text that is not ASCII. */
  #encoding?: SerialEncoding;
  #decoder = new TextDecoder();
  #restartedAt = -Infinity;
  #polls = 0;
  /** The end of what the board has printed since it was last written to. */
  #lastOutput = "";

  constructor(
    private readonly daplink: DapLink,
    private readonly version: BoardVersion,
    private readonly onText: (text: string) => void,
    private readonly encodingOnBoard: () => Promise<SerialEncoding>,
  ) {}

  /** Any program that opens the board's USB serial port sets the rate for us too. Setting it back resets the board. */
  async restoreRate(): Promise<boolean> {
    const wasWrong = await this.daplink.ensureBaudRate();
    if (wasWrong) this.noteRestart();
    return wasWrong;
  }

  /** Passes on what has arrived, but not the noise of a wrong rate. */
  async poll(): Promise<void> {
    const isDue = ++this.#polls % POLLS_BETWEEN_CHECKS === 0;
    const text = await this.#read();
    if ((isDue || NOISE.test(text)) && (await this.restoreRate())) return this.#forgetProgram();
    if (text) this.onText(text);
  }

  /** Half a character waits for its other half. */
  async #read(): Promise<string> {
    let text = "";
    for (let reads = 0; reads < READS_FOR_A_FULL_BUFFER; reads++) {
      const bytes = await this.daplink.readSerial();
      if (!isAscii(bytes)) await this.#learnEncoding();
      text += this.#decoder.decode(bytes, { stream: true });
      if (bytes.length < PAYLOAD_SIZE) break;
    }
    this.#lastOutput = (this.#lastOutput + text).slice(-16);
    return text;
  }

  /** Passes on a stopped program's last output, so that none of it joins the next program's first. */
  async endOutput(): Promise<void> {
    const text = await this.#read();
    if (text) this.onText(text);
    this.#forgetProgram();
  }

  #forgetProgram(): void {
    this.#decoder.decode();
    this.#encoding = undefined;
  }

  async discardOutput(): Promise<void> {
    for (let reads = 0; reads < 4 * READS_FOR_A_FULL_BUFFER; reads++)
      if ((await this.daplink.readSerial()).length < PAYLOAD_SIZE) return;
  }

  noteRestart(): void {
    this.#restartedAt = performance.now();
    this.#lastOutput = "";
  }

  async write(text: string, signal?: AbortSignal): Promise<void> {
    await this.restoreRate();
    for (
      let left = this.#restartedAt + BOOT_MS[this.version] - performance.now();
      left > 0;
      left -= WRITE_PAUSE_MS
    )
      await this.pause(WRITE_PAUSE_MS);
    this.#restartedAt = -Infinity;
    let bytes = encodeText(text, "utf-8");
    if (!isAscii(bytes)) bytes = encodeText(text, await this.#learnEncoding());
    const isRawCommand =
      RAW.prompts.some((prompt) => this.#lastOutput.endsWith(prompt)) &&
      bytes.subarray(0, -1).every((byte) => byte > CTRL_D);
    this.#lastOutput = "";
    const [slice, pauseMs] = isRawCommand
      ? [RAW.slice[this.version], RAW.pauseMs]
      : [WRITE_SLICE, WRITE_PAUSE_MS];
    for (let offset = 0; offset < bytes.length; offset += slice) {
      signal?.throwIfAborted();
      await this.daplink.writeSerial(bytes.subarray(offset, offset + slice));
      const mayAnswer = !isRawCommand || offset + slice >= bytes.length;
      await (mayAnswer ? this.pause(pauseMs) : this.daplink.delay(pauseMs));
    }
  }

  /** Waits by the probe's clock, then reads. */
  async pause(milliseconds: number): Promise<void> {
    await this.daplink.delay(milliseconds);
    await this.poll();
  }

  async #learnEncoding(): Promise<SerialEncoding> {
    if (this.#encoding) return this.#encoding;
    this.#encoding = await this.encodingOnBoard();
    this.#decoder = new TextDecoder(this.#encoding);
    return this.#encoding;
  }
}
