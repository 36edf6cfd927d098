// What tests need of the build's own helpers. Nothing in the source folders imports `scripts/`.
export { assembleRoutines } from "../../scripts/assemble.mjs";
export { readTarget } from "../../scripts/compiler-target.mjs";
export { readExamples, readPackages } from "../../scripts/folders.mjs";
export { makecodePackage } from "../../scripts/makecode-cache.mjs";
export { makecodeFiles } from "../../scripts/makecode-files.mjs";
export { findFirmware, findUnicorn } from "../../scripts/system-packages.mjs";
