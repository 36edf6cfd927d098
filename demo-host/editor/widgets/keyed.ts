import { repeat } from "lit/directives/repeat.js";

/** Draws `content` anew for each key. Lit's own `keyed` never lets go of an earlier drawing that has a `ref` in it. */
export function keyed(key: unknown, content: unknown): unknown {
  return repeat(
    [key],
    (one) => one,
    () => content,
  );
}
