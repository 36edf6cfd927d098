import type { I2cDevice } from "../chip/world.js";

/** The devices that have one address on a bus, as one: all hear a write, and a 0 from any wins a read. */
export function sharingAddress(devices: readonly I2cDevice[]): I2cDevice | undefined {
  if (devices.length < 2) return devices[0];
  return {
    start: (reading) => devices.forEach((device) => device.start(reading)),
    write: (byte) => devices.forEach((device) => device.write(byte)),
    read: () => devices.reduce((byte, device) => byte & device.read(), 0xff),
    end: () => devices.forEach((device) => device.end()),
  };
}
