import type { DeviceEvents } from "../../host/interfaces.js";

export interface VirtualDeviceEvents extends DeviceEvents {
  /** 25 brightnesses from 0 to 1, row by row. */
  leds: readonly number[];
}
