import { expose, transfer } from "comlink";
import type { Bitmap } from "./model/bitmap.js";
import type { Picture } from "./model/picture.js";
import { decodePng } from "./model/png.js";
import { matchColours } from "./model/sheet.js";

const api = {
  read(bytes: Uint8Array, palette: readonly string[]): { picture: Picture; sheet: Bitmap } {
    const picture = decodePng(bytes);
    const sheet = matchColours(picture, palette);
    return transfer({ picture, sheet }, [picture.rgba.buffer, sheet.pixels.buffer]);
  },
};

export type PngApi = typeof api;
expose(api);
