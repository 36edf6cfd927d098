/** The pseudo-locale: English with accents, two fifths longer, in brackets. It shows text that is left out or cut off. */
export const PSEUDO = "en-XA";

const PLAIN = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const ACCENTED = "àƀçðéƒĝĥîĵķļɱñöþǫŕšţûṽŵẋýžÀƁÇÐÉƑĜĤÎĴĶĻṀÑÖÞǪŔŠŢÛṼŴẊÝŽ";
/** ICU's own words come first, since they must stay as they are. */
const PIECE = /^, (?:plural|number|list|term)(?:, or)?|\b(?:one|other) \{|[a-zA-Z]/g;

function accent(text) {
  return text.replace(PIECE, (piece) => {
    const letter = piece.length === 1 ? ACCENTED[PLAIN.indexOf(piece)] : piece;
    return /^[aeiou]$/.test(piece) ? letter + letter : letter;
  });
}

/** A message's contents in the pseudo-locale. */
export function pseudoContents({ contents }) {
  return ["⟦", ...contents.map((part) => (typeof part === "string" ? accent(part) : part)), "⟧"];
}
