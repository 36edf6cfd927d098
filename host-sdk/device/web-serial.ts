// The parts of Web Serial (https://wicg.github.io/serial/) that are used, and its failures in plain words.
import { MakeDockError } from "../../protocol/errors.js";
import { english } from "../../protocol/support/localize/english.js";

/** A `SerialPort` of the browser's. */
export interface WebSerialPort {
  /** Null while the port is closed, and once it is unplugged. After any other error it is a new stream. */
  readonly readable: ReadableStream<Uint8Array> | null;
  /** The same, for writing. */
  readonly writable: WritableStream<Uint8Array> | null;
  /** Rejects if the port is open, here or elsewhere. */
  open(options: { baudRate: number; bufferSize?: number }): Promise<void>;
  /** Rejects while a stream is locked. */
  close(): Promise<void>;
  /** Which kind of USB device it is, if it is one. */
  getInfo?(): { usbVendorId?: number; usbProductId?: number };
}

interface WebSerial extends EventTarget {
  requestPort(): Promise<WebSerialPort>;
}

/** The default of 255 bytes would overrun whenever the page is busy. */
const BUFFER_BYTES = 1 << 20;

/** The browser's Web Serial, if it has any. */
export const webSerial = (): WebSerial | undefined =>
  (globalThis.navigator as { serial?: WebSerial } | undefined)?.serial;

/** Shows the browser's list of ports. */
export async function choosePort(): Promise<WebSerialPort> {
  const serial = webSerial();
  if (!serial)
    throw new MakeDockError(
      "unsupported",
      english(
        "This browser has no Web Serial. Use Chrome or Edge on a computer, with an https: or localhost address.",
      ),
    );
  return serial.requestPort().catch((cause: Error) => {
    if (cause.name === "NotFoundError")
      throw new MakeDockError(
        "cancelled",
        english("No port was chosen. If yours was not listed, try another cable."),
        { cause },
      );
    const message = /policy/i.test(cause.message)
      ? english('The page around this one does not let it use serial ports. Its frame needs allow="serial".')
      : english("The browser shows its list of ports only just after a click. Try again.");
    throw new MakeDockError("denied", message, { cause });
  });
}

/** The browser gives one error for every refusal by the system, so the message names the likely causes. */
export async function openPort(port: WebSerialPort, baudRate: number): Promise<void> {
  await port.open({ baudRate, bufferSize: BUFFER_BYTES }).catch((cause: Error) => {
    const message =
      cause.name === "InvalidStateError"
        ? english("The serial port is in use by another part of this page.")
        : english(
            "The serial port could not be opened. It may be unplugged, or in use by another program or tab, such as a serial monitor.",
          );
    throw new MakeDockError("busy", message, { cause });
  });
}

/** A board that has been plugged in again may be a new port, and only its kind tells that it is the same. */
export function isSameKind(a: WebSerialPort, b: WebSerialPort): boolean {
  const [one, other] = [a.getInfo?.(), b.getInfo?.()];
  if (one?.usbVendorId === undefined) return a === b;
  return one.usbVendorId === other?.usbVendorId && one.usbProductId === other.usbProductId;
}
