import { english } from "./english.js";

const LABELS = new Map<string, string>([
  ["chart", english("Chart")],
  ["sprite-editor", english("Sprites")],
  ["shield", english("Shield")],
  ["display-shield", english("Shield")],
  ["example", english("Greeting")],
]);

/** An extension's label. Those of MakeDock's own packages are translated, and anybody else's stays as it is. */
export function labelOf(
  { name, label }: { name: string; label: string },
  translate: (text: string) => string,
): string {
  return LABELS.get(name) === label ? translate(label) : label;
}
