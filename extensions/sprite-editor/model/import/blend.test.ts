import { expect, test } from "vitest";
import { layOver } from "./blend.js";

const dot = (colour) => ({
  width: 1,
  height: 1,
  rgba: Uint8Array.from([...colour, 1], (share) => Math.round(255 * share)),
});
const [PURPLE, RED] = [
  [0.6, 0.2, 0.8],
  [1, 0, 0],
];

// Worked out by hand from the formulas of CSS Compositing. The last three are Aseprite's own.
test.each([
  ["multiply", 1, PURPLE, [0.12, 0.08, 0.64]],
  ["screen", 2, PURPLE, [0.68, 0.52, 0.96]],
  ["overlay", 3, PURPLE, [0.24, 0.16, 0.92]],
  ["darken", 4, PURPLE, [0.2, 0.2, 0.8]],
  ["lighten", 5, PURPLE, [0.6, 0.4, 0.8]],
  ["colour dodge", 6, PURPLE, [0.5, 0.5, 1]],
  ["colour burn", 7, PURPLE, [0, 0, 0.75]],
  ["hard light", 8, PURPLE, [0.36, 0.16, 0.92]],
  ["soft light", 9, PURPLE, [0.25, 0.256, 0.857]],
  ["difference", 10, PURPLE, [0.4, 0.2, 0]],
  ["exclusion", 11, PURPLE, [0.56, 0.44, 0.32]],
  ["hue", 12, RED, [0.804, 0.204, 0.204]],
  ["saturation", 13, RED, [0.112, 0.408, 1]],
  ["colour", 14, RED, [1, 0.12, 0.12]],
  ["luminosity", 15, RED, [0.116, 0.316, 0.716]],
  ["addition", 16, PURPLE, [0.8, 0.6, 1]],
  ["subtract", 17, PURPLE, [0, 0.2, 0]],
  ["divide", 18, PURPLE, [0.333, 1, 1]],
])("%s is mode %i", (_name, blendMode, over, expected) => {
  const canvas = dot([0.2, 0.4, 0.8]);
  layOver(canvas, dot(over), { blendMode });
  expect(Array.from(canvas.rgba, (byte) => byte / 255)).toEqual(
    [...expected, 1].map((share) => expect.closeTo(share, 2)),
  );
});
