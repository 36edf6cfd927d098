// Which reader a file goes to. Pictures are told by their first bytes, since their names often lie.
/** A file format that holds pictures. */
export type PictureKind = "png" | "gif" | "aseprite" | "jpeg" | "webp" | "bmp" | "avif";

const SIGNATURES: [PictureKind, RegExp][] = [
  ["png", /^\x89PNG/],
  ["gif", /^GIF8[79]a[^]{7}/],
  ["aseprite", /^[^]{4}\xe0\xa5/],
  ["jpeg", /^\xff\xd8\xff/],
  ["webp", /^RIFF[^]{4}WEBP/],
  ["bmp", /^BM[^]{14}\0\0/],
  ["avif", /^[^]{4}ftypavi[fs]/],
];

/** A picture's format, going by its first bytes. */
export function pictureKindOf(bytes: Uint8Array): PictureKind | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 20));
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
}

/** What follows the last dot of a file's name, in lower case. */
export const endingOf = (name: string): string => /\.([^.]*)$/.exec(name)?.[1]?.toLowerCase() ?? "";
/** A file's name without its ending. */
export const stemOf = (name: string): string => name.replace(/(?<=.)\.[^.]*$/, "");
