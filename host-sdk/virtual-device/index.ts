export { VirtualMicrobit, type VirtualMicrobitOptions } from "./virtual-microbit.js";
export {
  VirtualDevice,
  type VirtualDeviceEvents,
  type VirtualDeviceOptions,
} from "./worker/virtual-device.js";
