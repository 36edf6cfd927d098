export type { BoardProblem } from "./board/problems.js";
export { VirtualMicrobit, type VirtualMicrobitOptions } from "./virtual-microbit.js";
export { VirtualRadio } from "./virtual-radio.js";
export {
  VirtualDevice,
  type VirtualDeviceEvents,
  type VirtualDeviceOptions,
} from "./worker/virtual-device.js";
