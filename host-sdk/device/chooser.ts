import { MakeDockError } from "../../protocol/errors.js";
import { english } from "../../protocol/support/localize/english.js";

const FILTER = { vendorId: 0x0d28, productId: 0x0204 };

/** The browser's WebUSB, if it has any. */
export const webUsb = (): USB | undefined => globalThis.navigator?.usb;

function withoutWebUsb(): MakeDockError {
  return new MakeDockError(
    "unsupported",
    globalThis.isSecureContext === false
      ? english("Browsers give WebUSB only to pages that come over HTTPS or from localhost.")
      : english("This browser has no WebUSB. To reach the board directly, use Chrome or Edge."),
  );
}

async function refusal(usb: USB, cause: unknown): Promise<MakeDockError> {
  if ((cause as Error).name === "NotFoundError") {
    return new MakeDockError(
      "cancelled",
      english("No micro:bit was chosen. If yours was not listed, try another cable, or update its firmware."),
      { cause },
    );
  }
  // A late click and a policy give the same kind of error. Only a policy refuses the list of known boards too.
  try {
    await usb.getDevices();
  } catch {
    return new MakeDockError(
      "unsupported",
      english(
        'A permissions policy blocks USB on this page. Open it in a tab of its own, or have the site that frames it add allow="usb".',
      ),
      { cause },
    );
  }
  return new MakeDockError(
    "denied",
    english("The browser shows its list of boards only just after a click. Try again."),
    { cause },
  );
}

/** Shows the browser's list of boards. Rejects with `unsupported` where this page can never have one. */
export async function chooseBoard(): Promise<USBDevice> {
  const usb = webUsb();
  if (!usb) throw withoutWebUsb();
  try {
    return await usb.requestDevice({ filters: [FILTER] });
  } catch (cause) {
    throw await refusal(usb, cause);
  }
}

/** A board that has been plugged in again is a new `USBDevice`. Undefined if it is not there. */
export async function findAgain(known: USBDevice): Promise<USBDevice | undefined> {
  return (await webUsb()?.getDevices())?.find((device) => isSameBoard(device, known));
}

/** Whether two devices are one board, as after it was plugged in again. */
export function isSameBoard(a: USBDevice, b: USBDevice): boolean {
  return a.vendorId === b.vendorId && a.serialNumber === b.serialNumber;
}
