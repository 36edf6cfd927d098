// Tilemaps are kept as they came. Each names its tiles, so those names must follow the sprites.
import { isJsonObject, type JsonObject } from "../../../sdk/common/shared.js";

const tilesOf = (entry: unknown): unknown[] =>
  isJsonObject(entry) && Array.isArray(entry.tileset) ? entry.tileset : [];

/** `renamed` maps qualified names, such as `myTiles.tile1`, to new ones. */
export function withRenamedTiles(entries: JsonObject, renamed: ReadonlyMap<unknown, string>): JsonObject {
  return Object.fromEntries(
    Object.entries(entries).map(([key, entry]) => {
      const tiles = tilesOf(entry);
      if (!tiles.some((tile) => renamed.has(tile))) return [key, entry];
      return [key, { ...(entry as JsonObject), tileset: tiles.map((tile) => renamed.get(tile) ?? tile) }];
    }),
  );
}

/** The names of the tilemaps that have this tile. */
export function tilemapsWith(entries: JsonObject, tile: string): string[] {
  return Object.keys(entries).filter((key) => tilesOf(entries[key]).includes(tile));
}

/** Every tile that the tilemaps among these entries use. */
export const allTiles = (entries: JsonObject): Set<unknown> =>
  new Set(Object.values(entries).flatMap(tilesOf));
