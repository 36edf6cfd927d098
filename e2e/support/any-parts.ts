import fc from "fast-check";
import { EDGE_PINS } from "../../host-sdk/virtual-device/diagram/edge-pins.js";
import { PART_TYPES } from "../../host-sdk/virtual-device/diagram/part-types.js";

const TYPES = Object.keys(PART_TYPES).filter((type) => !PART_TYPES[type].plugsInto);
const boardPin = fc.constantFrom(...EDGE_PINS, "3V", "GND");
const anyPart = fc.constantFrom(...TYPES).chain((type) => {
  const pins = Object.fromEntries(PART_TYPES[type].pins.map((pin) => [pin, boardPin]));
  return fc.tuple(fc.constant(type), fc.record(pins, { requiredKeys: [] }), fc.constant({ pins: "i2c" }));
});

/** A few parts, wired anyhow, as `diagramOf` takes them. */
export const anyParts = fc.array(anyPart, { maxLength: 6 }).map((parts) => ({ ...parts }));
