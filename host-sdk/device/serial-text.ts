/** How a board writes text. MakeCode's programs use `latin1`, a byte for each character, and nearly all others UTF-8. */
export type SerialEncoding = "utf-8" | "latin1";

const QUESTION_MARK = 63;

/** A character that Latin-1 lacks is sent as a question mark. */
export function encodeText(text: string, encoding: SerialEncoding): Uint8Array {
  if (encoding === "utf-8") return new TextEncoder().encode(text);
  return Uint8Array.from(text, (character) => (character > "\xff" ? QUESTION_MARK : character.charCodeAt(0)));
}
