import { PART_TYPES } from "../../host-sdk/virtual-device/diagram/part-types.js";

/**
 * A diagram from `{ id: [type, { pin: where }, attrs] }`, where `where` is a pin of the board or `id:pin`. Supply and
 * I²C pins are wired in the usual way, unless they are given, or given as null.
 */
export function diagramOf(parts) {
  const entries = Object.entries(parts);
  const connections = entries.flatMap(([id, [type, pins]]) => {
    const { supply, i2c, plugsInto } = PART_TYPES[type] ?? {};
    const usual = {
      ...(supply && !plugsInto && { [supply[0]]: "3V", [supply[1]]: "GND" }),
      ...(i2c && { SCL: "P19", SDA: "P20" }),
    };
    return Object.entries({ ...usual, ...pins })
      .filter(([, where]) => where)
      .map(([pin, where]) => [`${id}:${pin}`, where.includes(":") ? where : `microbit:${where}`, "green"]);
  });
  const placed = entries.map(([id, [type, , attrs]]) => ({ id, type, attrs }));
  return { version: 1, parts: [{ id: "microbit", type: "board-microbit" }, ...placed], connections };
}

/** The lit pixels of an OLED, as `x,y`. */
export function litPixels({ width, height, rgba }) {
  return Array.from({ length: width * height }, (_, index) => index)
    .filter((index) => rgba[4 * index] > 0)
    .map((index) => `${index % width},${Math.floor(index / width)}`);
}
