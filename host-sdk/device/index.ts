export { MakeDockError } from "../../protocol/errors.js";
export { Microbit } from "./microbit.js";
export type { BoardDetails } from "./connection.js";
export { SerialDevice, type SerialDeviceOptions, type SerialSettings } from "./serial-device.js";
