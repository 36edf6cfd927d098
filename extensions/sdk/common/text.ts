// Apart from shared.ts, since it is large: import it only from code that loads on first use.
export { decodeText } from "../../../protocol/formats/text-encoding.js";
