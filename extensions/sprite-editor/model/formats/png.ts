// fast-png misreads interlaced files of under eight bits a sample, and inflates without a bound, so reading is done here.
import { english, str } from "../../../../protocol/support/localize/english.js";
import { refuse } from "../../../../protocol/support/refuse.js";
import { LIMITS, MakeDockError } from "../../../sdk/common/shared.js";
import type { Size } from "../bitmap.js";
import { inflate } from "./inflate.js";
import type { Picture } from "../picture.js";

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const [GREY, INDEXED, RGBA] = [0, 3, 6];
/** Both by colour type. */
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const DEPTHS: Record<number, number[]> = {
  0: [1, 2, 4, 8, 16],
  2: [8, 16],
  3: [1, 2, 4, 8],
  4: [8, 16],
  6: [8, 16],
};
/** The first pixel and the steps of each pass: x, y, across, down. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

function damaged(cause: string): never {
  refuse(english(str`The PNG is damaged: ${cause}.`));
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function readChunks(bytes: Uint8Array): Map<string, Uint8Array[]> {
  if (SIGNATURE.some((byte, index) => bytes[index] !== byte)) refuse(english("It is not a PNG file."));
  const view = viewOf(bytes);
  const chunks = new Map(
    ["IHDR", "PLTE", "tRNS", "IDAT", "tEXt", "acTL"].map((type) => [type, [] as Uint8Array[]]),
  );
  for (let offset = SIGNATURE.length; ;) {
    const end = offset + 12 > bytes.length ? Infinity : offset + 8 + view.getUint32(offset);
    if (end + 4 > bytes.length) damaged(english("it is cut short"));
    const type = String.fromCharCode(...bytes.subarray(offset + 4, offset + 8));
    if (type === "IEND") return chunks;
    if (chunks.has(type)) {
      let crc = -1;
      for (let index = offset + 4; index < end; index++)
        crc = CRC_TABLE[(crc ^ bytes[index]!) & 255]! ^ (crc >>> 8);
      // A PNG is still sound if a chunk that only describes it is not.
      if (~crc !== view.getInt32(end) && type !== "tEXt" && type !== "acTL")
        damaged(english(str`its ${type} chunk has a bad checksum`));
      chunks.get(type)?.push(bytes.subarray(offset + 8, end));
    }
    offset = end + 4;
  }
}

function paeth(left: number, up: number, corner: number): number {
  const toLeft = Math.abs(up - corner);
  const toUp = Math.abs(left - corner);
  const toCorner = Math.abs(left + up - 2 * corner);
  if (toLeft <= toUp && toLeft <= toCorner) return left;
  return toUp <= toCorner ? up : corner;
}

function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter > 4) damaged(english("a row has an unknown filter"));
  for (let index = 0; filter > 0 && index < row.length; index++) {
    const left = index < step ? 0 : row[index - step]!;
    const up = above[index]!;
    if (filter === 1) row[index]! += left;
    else if (filter === 2) row[index]! += up;
    else if (filter === 3) row[index]! += (left + up) >> 1;
    else row[index]! += paeth(left, up, index < step ? 0 : above[index - step]!);
  }
}

/** Gives the function that turns one pixel of a row into four bytes. */
function pixelWriter(
  type: number,
  depth: number,
  palette?: Uint8Array,
  transparency?: Uint8Array,
): (row: Uint8Array, x: number, rgba: Uint8Array, at: number) => void {
  const channels = CHANNELS[type]!;
  const top = 2 ** depth - 1;
  const sample = (row: Uint8Array, index: number): number =>
    depth === 16
      ? (row[2 * index]! << 8) | row[2 * index + 1]!
      : (row[(index * depth) >> 3]! >> (8 - depth - ((index * depth) & 7))) & top;
  return (row, x, rgba, at) => {
    if (type === INDEXED) {
      const index = sample(row, x);
      if (!palette || 3 * index + 3 > palette.length) damaged(english("a pixel is not in its palette"));
      rgba.set(palette.subarray(3 * index, 3 * index + 3), at);
      rgba[at + 3] = transparency?.[index] ?? 255;
      return;
    }
    let isKey = Boolean(transparency);
    for (let colour = 0; colour < 3; colour++) {
      const channel = channels > 2 ? colour : 0;
      const value = sample(row, x * channels + channel);
      isKey &&= value === ((transparency![2 * channel]! << 8) | transparency![2 * channel + 1]!);
      rgba[at + colour] = Math.round((255 * value) / top);
    }
    const hasAlpha = channels % 2 === 0;
    if (hasAlpha) rgba[at + 3] = Math.round((255 * sample(row, (x + 1) * channels - 1)) / top);
    else rgba[at + 3] = isKey ? 0 : 255;
  };
}

function checkSides({ width, height }: Size): void {
  if (Math.max(width, height) <= LIMITS.pngSide) return;
  throw new MakeDockError(
    "limit",
    english(
      str`A PNG may be at most ${LIMITS.pngSide} × ${LIMITS.pngSide}, and this is ${width} × ${height}.`,
    ),
  );
}

function readHeader(header?: Uint8Array): Size & { depth: number; type: number; interlaced: boolean } {
  if (header?.length !== 13) damaged(english("it has no header"));
  const [width, height] = [viewOf(header).getUint32(0), viewOf(header).getUint32(4)];
  const [depth = 0, type = 0, , , interlace] = header.subarray(8);
  if (!width || !height || !DEPTHS[type]?.includes(depth)) damaged(english("its header is not valid"));
  return { width, height, depth, type, interlaced: Boolean(interlace) };
}

/** What a PNG says about itself: whether it has more frames, and its texts by keyword. */
export function describePng(bytes: Uint8Array): { isAnimated: boolean; texts: Map<string, string> } {
  const chunks = readChunks(bytes);
  const texts = chunks.get("tEXt")!.map((chunk): [string, string] => {
    const [keyword = "", text = ""] = new TextDecoder().decode(chunk).split("\0");
    return [keyword, text];
  });
  return { isAnimated: chunks.get("acTL")!.length > 0, texts: new Map(texts) };
}

/** Reads any valid PNG. Gamma and colour profiles are ignored. */
export function decodePng(bytes: Uint8Array, checkSize = checkSides): Picture {
  const chunks = readChunks(bytes);
  const { width, height, depth, type, interlaced } = readHeader(chunks.get("IHDR")?.[0]);
  checkSize({ width, height });
  const bits = depth * CHANNELS[type]!;
  const passes = (interlaced ? ADAM7 : [[0, 0, 1, 1] as const]).map(([x, y, across, down]) => {
    const columns = Math.ceil((width - x) / across);
    return {
      x,
      y,
      across,
      down,
      columns,
      rows: columns > 0 ? Math.ceil((height - y) / down) : 0,
      rowBytes: Math.ceil((columns * bits) / 8),
    };
  });
  const data = inflate(
    chunks.get("IDAT") ?? [],
    passes.reduce((sum, { rows, rowBytes }) => sum + rows * (1 + rowBytes), 0),
    damaged,
  );
  const write = pixelWriter(type, depth, chunks.get("PLTE")?.[0], chunks.get("tRNS")?.[0]);
  const rgba = new Uint8Array(4 * width * height);
  let offset = 0;
  for (const { x, y, across, down, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let line = 0; line < rows; line++, offset += 1 + rowBytes) {
      const row = data.subarray(offset + 1, offset + 1 + rowBytes);
      unfilter(data[offset]!, row, above, Math.ceil(bits / 8));
      const start = 4 * ((y + line * down) * width + x);
      if (type === RGBA && depth === 8 && !interlaced) rgba.set(row, start);
      else
        for (let column = 0; column < columns; column++)
          write(row, column, rgba, start + 4 * column * across);
      above = row;
    }
  }
  return { width, height, rgba, isPlainGrey: type === GREY };
}
