/** The number of the USB interface that takes control transfers. */
export const CONTROL_INTERFACE = 4;
/** The number of the USB interface that takes bulk transfers. */
export const BULK_INTERFACE = 5;
/** The number of that interface's endpoint, in both directions. */
export const BULK_ENDPOINT = 5;

/** How DAPLink can be reached: `none` is firmware from before WebUSB, and `maintenance` its bootloader. */
export type UsbSupport = "bulk" | "control" | "none" | "maintenance";

function usbInterface(
  interfaceNumber: number,
  interfaceClass: number,
  endpoints: USBEndpoint[] = [],
): USBInterface {
  const alternate = {
    alternateSetting: 0,
    interfaceClass,
    interfaceSubclass: 0,
    interfaceProtocol: 0,
    interfaceName: null,
    endpoints,
  };
  return { interfaceNumber, alternate, alternates: [alternate], claimed: false };
}

/** The USB interfaces that a DAPLink of this kind shows. */
export function describeConfiguration(support: UsbSupport): USBConfiguration {
  const endpoints = (["out", "in"] as const).map((direction) => ({
    endpointNumber: BULK_ENDPOINT,
    direction,
    type: "bulk" as const,
    packetSize: 64,
  }));
  // Mass storage, the two halves of a serial port, and HID come first.
  const classes = support === "maintenance" ? [8] : [8, 2, 10, 3];
  const interfaces = classes.map((interfaceClass, index) => usbInterface(index, interfaceClass));
  if (support === "bulk" || support === "control") interfaces.push(usbInterface(CONTROL_INTERFACE, 0xff));
  if (support === "bulk") interfaces.push(usbInterface(BULK_INTERFACE, 0xff, endpoints));
  return { configurationValue: 1, configurationName: null, interfaces };
}

/** The parts of a `USBDevice` that never change. */
export class MicrobitDescriptor {
  readonly usbVersionMajor = 2;
  readonly usbVersionMinor = 1;
  readonly usbVersionSubminor = 0;
  readonly deviceClass = 0xef;
  readonly deviceSubclass = 2;
  readonly deviceProtocol = 1;
  readonly vendorId = 0x0d28;
  readonly productId = 0x0204;
  readonly deviceVersionMajor = 16;
  readonly deviceVersionMinor = 0;
  readonly deviceVersionSubminor = 0;
  readonly manufacturerName = "MakeDock";
  readonly productName = "Virtual micro:bit CMSIS-DAP";
}
