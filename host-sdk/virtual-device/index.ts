export { VirtualMicrobit, type VirtualMicrobitOptions } from "./virtual-microbit.js";
