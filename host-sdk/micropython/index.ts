export { MicroPythonBuilder, type FirmwareSource, type MicroPythonOptions } from "./builder.js";
export { filesInHex, projectInMicroPythonHex } from "./opening.js";
