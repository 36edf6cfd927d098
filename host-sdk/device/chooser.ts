import { MakeDockError } from "../../protocol/errors.js";

const FILTER = { vendorId: 0x0d28, productId: 0x0204 };

/** The browser's WebUSB, if it has any. */
export const webUsb = (): USB | undefined => globalThis.navigator?.usb;

/** Shows the browser's list of boards. */
export async function chooseBoard(): Promise<USBDevice> {
  const usb = webUsb();
  if (!usb)
    throw new MakeDockError(
      "unsupported",
      "This browser has no WebUSB. Use Chrome or Edge, or copy the hex to the MICROBIT drive.",
    );
  try {
    return await usb.requestDevice({ filters: [FILTER] });
  } catch (cause) {
    throw (cause as Error).name === "NotFoundError"
      ? new MakeDockError(
          "cancelled",
          "No micro:bit was chosen. If yours was not listed, try another cable, or update its firmware.",
          { cause },
        )
      : new MakeDockError(
          "denied",
          "The browser shows its list of boards only just after a click. Try again.",
          { cause },
        );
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
