// What the bundled extensions and their models share. None of it touches the DOM.
export type * from "../../../protocol/data.js";
export { Emitter } from "../../../protocol/support/emitter.js";
export { MakeDockError, toMakeDockError } from "../../../protocol/errors.js";
export {
  isJsonObject,
  parseJsonFile,
  withoutByteOrderMark,
  type JsonObject,
} from "../../../protocol/formats/json-file.js";
export { checkFileSize, exceedsBytes, LIMITS } from "../../../protocol/limits.js";
export { TYPESCRIPT_KEYWORDS } from "../../../protocol/file-names.js";
export { HEX_END, hexRecords, readHex, type HexSection } from "../../../protocol/formats/hex.js";
export { fromBase64, toBase64 } from "../../../protocol/formats/base64.js";
export { exactText } from "../../../protocol/formats/exact-text.js";
export { DEFAULT_PALETTE, paletteBytes, paletteWords } from "./palette.js";
export { LineAssembler } from "./line-assembler.js";
export { fromHex, toHex } from "../../../protocol/formats/hex-digits.js";
