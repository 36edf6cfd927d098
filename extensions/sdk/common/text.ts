// Apart from shared.ts, since it is large: import it only from code that loads on first use.
export { decodeText } from "../../../protocol/formats/text-encoding.js";
export { readDataLog, readDataLogInPage, type DataLog } from "../../../protocol/formats/data-log.js";
export { readPython } from "../../../protocol/formats/python-source.js";
