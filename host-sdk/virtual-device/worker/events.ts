import type { DeviceEvents } from "../../host/contracts.js";
import type { VirtualMicrobit } from "../virtual-microbit.js";

export interface VirtualDeviceEvents extends DeviceEvents {
  /** 25 brightnesses from 0 to 1 as the eye sees them, row by row. */
  leds: readonly number[];
  /** The display shield's picture. */
  screen: VirtualMicrobit["shield"]["screen"];
  /** The speaker, at 44,100 samples a second from -1 to 1. Silence is not sent. */
  sound: Float32Array;
  pins: VirtualMicrobit["pins"];
  /** A panic or a crash, and `undefined` once a reset has ended it. */
  problem: VirtualMicrobit["problem"];
  /** Less than 1 while the computer cannot keep up, and 1 again after that. */
  speed: number;
  /** The data log has changed: `readDataLog` gives it. */
  logged: undefined;
  /** The program has kept something in its flash, such as a file, that starting it anew would not bring back. */
  stored: undefined;
}
