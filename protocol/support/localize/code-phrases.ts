import { english } from "./english.js";
import { translated } from "./locale.js";

const PHRASES = [
  english("Find"),
  english("Replace"),
  english("next"),
  english("previous"),
  english("all"),
  english("match case"),
  english("regexp"),
  english("by word"),
  english("replace"),
  english("replace all"),
  english("close"),
  english("Go to line"),
  english("go"),
  english("Completions"),
  english("Diagnostics"),
  english("No diagnostics"),
  english("Fold line"),
  english("Unfold line"),
  english("folded code"),
  english("unfold"),
];

/** CodeMirror's own words, for `EditorState.phrases`. Each is looked up when it is shown, and so follows the language. */
export const codePhrases = Object.defineProperties(
  {},
  Object.fromEntries(PHRASES.map((phrase) => [phrase, { get: () => translated(phrase), enumerable: true }])),
);
