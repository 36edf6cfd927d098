import { createHash } from "node:crypto";

/** Text of this length that is always the same, and that compresses to no less than three quarters. */
export const noise = (length) =>
  createHash("shake256", { outputLength: length }).digest("base64").slice(0, length);
