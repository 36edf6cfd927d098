import { decodeRecord } from "../../../protocol/formats/hex.js";
import { replace } from "../../pxt/patch.js";
import type { Pxtc } from "./pxt-api.js";

const LONGEST_RECORD = 260;

/** To join two boards' hexes, pxt reads each record with a regular expression. That is half of a warm build's time. */
export function readRecordsQuickly({ hexfile }: Pxtc): void {
  const bytes = new Uint8Array(LONGEST_RECORD);
  replace(hexfile, "parseHexRecord", (text) => {
    const last = decodeRecord(text, 1, bytes, 0) - 1;
    const data: number[] = [];
    for (let at = 4; at < last; at++) data.push(bytes[at]!);
    return { len: data.length, addr: (bytes[1]! << 8) | bytes[2]!, type: bytes[3]!, data };
  });
}
