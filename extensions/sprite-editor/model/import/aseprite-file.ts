// The chunks of an .aseprite file, after docs/ase-file-specs.md in Aseprite's repository. Numbers are little-endian.
import { english, str } from "../../../../protocol/support/localize/english.js";
import { refuse } from "../../../../protocol/support/refuse.js";
import type { Point, Size } from "../bitmap.js";
import { checkSourceSize, clipOf, DIRECTIONS, type Clip } from "./source.js";

const HEADER_BYTES = 128;
const FRAME_MAGIC = 0xf1fa;
const CHUNK = {
  oldPalette: 0x0004,
  layer: 0x2004,
  cel: 0x2005,
  tags: 0x2018,
  palette: 0x2019,
  tileset: 0x2023,
};
const FILE_FLAGS = { layerOpacity: 1, groupOpacity: 2 };
const LAYER_FLAGS = { visible: 1, background: 8, reference: 64 };
const LAYER_TYPES = { group: 1, tilemap: 2 };
const CEL_TYPES = { raw: 0, linked: 1, tilemap: 3 };
const TILESET_FLAGS = { external: 1, included: 2 };

/** One layer of an Aseprite file. */
export interface Layer {
  name: string;
  /** These two take in the groups that it is in. */
  isShown: boolean;
  opacity: number;
  isGroup: boolean;
  isBackground: boolean;
  blendMode: number;
  tileset?: number;
}

/** Pixels, or tiles, as they are stored. */
export interface Grid extends Size {
  data: Uint8Array;
  isCompressed: boolean;
}

/** What one layer holds in one frame. */
export interface Cel extends Point, Grid {
  layer: number;
  opacity: number;
  zIndex: number;
  /** Only in a tilemap: the bits of a tile that give its number and its flips. */
  masks?: { id: number; across: number; down: number; diagonal: number };
}

/** The parts of an Aseprite file that decide how it looks. */
export interface AsepriteFile extends Size {
  bytesAPixel: number;
  transparentIndex: number;
  layers: Layer[];
  /** A palette has four bytes a colour. */
  frames: { duration: number; cels: Cel[]; palette: Uint8Array }[];
  /** The tiles are one below the other. */
  tilesets: Map<number, Grid & { tileHeight: number }>;
  clips: Clip[];
}

/** Throws the error for a damaged Aseprite file. */
export function damaged(cause: string): never {
  refuse(english(str`The Aseprite file is damaged: ${cause}.`));
}

class Reader {
  #at = 0;

  constructor(private readonly data: Uint8Array) {}

  get isAtEnd(): boolean {
    return this.#at >= this.data.length;
  }

  bytes(count = this.data.length - this.#at): Uint8Array {
    if (count < 0 || this.#at + count > this.data.length) damaged(english("it is cut short"));
    return this.data.subarray(this.#at, (this.#at += count));
  }

  skip(count: number): this {
    this.bytes(count);
    return this;
  }

  byte = (): number => this.bytes(1)[0]!;
  word = (): number => this.byte() + 0x100 * this.byte();
  short = (): number => (this.word() << 16) >> 16;
  dword = (): number => this.word() + 0x10000 * this.word();
  text = (): string => new TextDecoder().decode(this.bytes(this.word()));
  size = (): Size => ({ width: this.word(), height: this.word() });
  /** A frame or a chunk, whose length counts its own four bytes. */
  block = (): Reader => new Reader(this.bytes(this.dword() - 4));
}

/** `groups` holds the latest layer at each depth. */
function readLayer(chunk: Reader, fileFlags: number, groups: Layer[]): Layer {
  const [flags, type, depth] = [chunk.word(), chunk.word(), chunk.word()];
  const [blendMode, opacity] = [chunk.skip(4).word(), chunk.byte()];
  const isGroup = type === LAYER_TYPES.group;
  const hasOpacity = fileFlags & (isGroup ? FILE_FLAGS.groupOpacity : FILE_FLAGS.layerOpacity);
  const parent = groups[depth - 1];
  return (groups[depth] = {
    name: chunk.skip(3).text(),
    isShown:
      Boolean(flags & LAYER_FLAGS.visible) && !(flags & LAYER_FLAGS.reference) && (parent?.isShown ?? true),
    opacity: (hasOpacity ? opacity / 255 : 1) * (parent?.opacity ?? 1),
    isGroup,
    isBackground: Boolean(flags & LAYER_FLAGS.background),
    blendMode,
    tileset: type === LAYER_TYPES.tilemap ? chunk.dword() : undefined,
  });
}

function readCel(chunk: Reader, { frames }: AsepriteFile): Cel {
  const place = { layer: chunk.word(), x: chunk.short(), y: chunk.short(), opacity: chunk.byte() / 255 };
  const [type, zIndex] = [chunk.word(), chunk.short()];
  chunk.skip(5);
  if (type === CEL_TYPES.linked) {
    const original = frames[chunk.word()]?.cels.find(({ layer }) => layer === place.layer);
    return { ...(original ?? damaged(english("a cel is linked to none"))), ...place, zIndex };
  }
  const cel = { ...place, zIndex, ...chunk.size(), isCompressed: type !== CEL_TYPES.raw };
  if (type !== CEL_TYPES.tilemap) return { ...cel, data: chunk.bytes() };
  if (chunk.word() !== 32) damaged(english("its tiles are not of 32 bits"));
  const masks = { id: chunk.dword(), across: chunk.dword(), down: chunk.dword(), diagonal: chunk.dword() };
  return { ...cel, masks, data: chunk.skip(10).bytes() };
}

function readClips(chunk: Reader, frameCount: number): Clip[] {
  const length = chunk.word();
  chunk.skip(8);
  return Array.from({ length }, () => {
    const [from, to, direction] = [chunk.word(), Math.min(chunk.word(), frameCount - 1), chunk.byte()];
    return clipOf(chunk.skip(12).text(), from, to, DIRECTIONS[direction] ?? "");
  }).filter(({ frames }) => frames.length > 0);
}

function readPalette(chunk: Reader, palette: Uint8Array): void {
  const [first, last] = [chunk.skip(4).dword(), chunk.dword()];
  chunk.skip(8);
  for (let index = first; index <= Math.min(last, 255); index++) {
    const hasName = chunk.word() & 1;
    palette.set(chunk.bytes(4), 4 * index);
    if (hasName) chunk.text();
  }
}

function readOldPalette(chunk: Reader, palette: Uint8Array): void {
  for (let packets = chunk.word(), index = 0; packets > 0; packets--) {
    index += chunk.byte();
    for (let count = chunk.byte() || 256; count > 0 && index < 256; count--)
      palette.set([...chunk.bytes(3), 255], 4 * index++);
  }
}

function readTileset(chunk: Reader, { tilesets }: AsepriteFile): void {
  const [id, flags, count, { width, height }] = [chunk.dword(), chunk.dword(), chunk.dword(), chunk.size()];
  chunk.skip(16).text();
  if (flags & TILESET_FLAGS.external) chunk.skip(8);
  if (!(flags & TILESET_FLAGS.included)) return;
  const data = chunk.bytes(chunk.dword());
  tilesets.set(id, { width, height: count * height, tileHeight: height, data, isCompressed: true });
}

/** Reads an Aseprite file's chunks, without merging its layers. */
export function parseAseprite(bytes: Uint8Array): AsepriteFile {
  const reader = new Reader(bytes);
  const header = new Reader(reader.bytes(HEADER_BYTES)).skip(6);
  const [frameCount, size, depth, flags, speed] = [
    header.word(),
    header.size(),
    header.word(),
    header.dword(),
    header.word(),
  ];
  if (![8, 16, 32].includes(depth)) damaged(english("its header is not valid"));
  checkSourceSize(size, frameCount);
  const transparentIndex = header.skip(8).byte();
  const file: AsepriteFile = {
    ...size,
    bytesAPixel: depth / 8,
    transparentIndex,
    layers: [],
    frames: [],
    tilesets: new Map(),
    clips: [],
  };
  const groups: Layer[] = [];
  let hasNewPalette = false;
  while (file.frames.length < frameCount) {
    const frame = reader.block();
    if (frame.word() !== FRAME_MAGIC)
      damaged(english(str`frame ${file.frames.length + 1} is not where it should be`));
    const duration = frame.skip(2).word() || speed;
    const cels: Cel[] = [];
    const palette = file.frames.at(-1)?.palette.slice() ?? new Uint8Array(4 * 256);
    for (frame.skip(6); !frame.isAtEnd;) {
      const chunk = frame.block();
      const type = chunk.word();
      hasNewPalette ||= type === CHUNK.palette;
      if (type === CHUNK.layer) file.layers.push(readLayer(chunk, flags, groups));
      else if (type === CHUNK.cel) cels.push(readCel(chunk, file));
      else if (type === CHUNK.tags) file.clips = readClips(chunk, frameCount);
      else if (type === CHUNK.palette) readPalette(chunk, palette);
      else if (type === CHUNK.oldPalette && !hasNewPalette) readOldPalette(chunk, palette);
      else if (type === CHUNK.tileset) readTileset(chunk, file);
    }
    file.frames.push({ duration, cels, palette });
  }
  return file;
}
