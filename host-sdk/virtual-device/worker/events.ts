import type { DeviceEvents } from "../../host/contracts.js";
import type { BoardEvents } from "../board-events.js";

/** The events of a `VirtualDevice`: the board's, and those that need its driver. */
export interface VirtualDeviceEvents extends DeviceEvents, BoardEvents {
  /** The program has kept something in its flash, such as a file, that starting it anew would not bring back. */
  stored: undefined;
}
