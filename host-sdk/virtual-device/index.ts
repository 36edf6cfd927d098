export type { BoardProblem } from "./board/problems.js";
export type { Diagram, DiagramRemark } from "./diagram/diagram.js";
export type { PartState } from "./parts/part-state.js";
export type { VirtualPart } from "./virtual-parts.js";
export { VirtualMicrobit, type VirtualMicrobitOptions } from "./virtual-microbit.js";
export { VirtualRadio } from "./virtual-radio.js";
export {
  VirtualDevice,
  type VirtualDeviceEvents,
  type VirtualDeviceOptions,
} from "./worker/virtual-device.js";
