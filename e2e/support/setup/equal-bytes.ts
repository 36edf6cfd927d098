import { expect } from "vitest";

const areSameKind = (a, b) => a instanceof Uint8Array && a.constructor === b?.constructor;

// Vitest takes a microsecond for each byte. It is left only those that differ, which it describes.
expect.addEqualityTesters([(a, b) => (areSameKind(a, b) && Buffer.compare(a, b) === 0) || undefined]);
