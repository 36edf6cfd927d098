import { isJsonObject, parseJsonFile } from "../../../protocol/formats/json-file.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import { type Schematic, type WiredPart } from "./diagram.js";
import { EDGE_PINS } from "./edge-pins.js";
import { Groups } from "./groups.js";
import { BOARD_ID, BOARD_TYPE } from "./part-types.js";
import { readPart, type PlacedPart } from "./read-part.js";

const MOST_PARTS = 200;
const MOST_CONNECTIONS = 2000;
const OTHER_BOARDS = /^(wokwi|board)-.*(arduino|attiny|esp32|franzininho|nucleo|pi-pico|stm32)/;
const RAILS = ["3V", "GND"];

function readParts(entries: unknown): { parts: Map<string, PlacedPart>; boardId: string } {
  if (!Array.isArray(entries)) refuse(english('The diagram must have a list called "parts".'));
  if (entries.length > MOST_PARTS)
    refuse(english(str`The diagram has ${entries.length} parts, and the most is ${MOST_PARTS}.`));
  const parts = new Map<string, PlacedPart>();
  for (const [index, entry] of entries.entries()) {
    const part = readPart(entry, index + 1);
    if (parts.has(part.id)) refuse(english(str`In the diagram, two parts have the id "${part.id}".`));
    parts.set(part.id, part);
  }

  const all = [...parts.values()];
  const boards = all.filter(({ type }) => type === BOARD_TYPE).map(({ id }) => id);
  if (boards.length > 1)
    refuse(english(str`The diagram can have one micro:bit, and it has {${boards}, list}.`));
  const robots = all.filter(({ model }) => model?.description.plugsInto).map(({ id }) => id);
  if (robots.length > 1)
    refuse(english(str`The micro:bit fits into one robot, and the diagram has {${robots}, list}.`));
  if (boards[0] !== undefined) return { parts, boardId: boards[0] };

  const other = parts.get(BOARD_ID) ?? all.find(({ type }) => OTHER_BOARDS.test(type));
  if (other)
    refuse(
      english(
        str`The diagram has no micro:bit. Change the type of ${other.id} from "${other.type}" to "${BOARD_TYPE}", and wire the parts to P0 to P20, 3V and GND.`,
      ),
    );
  return { parts: parts.set(BOARD_ID, readPart({ id: BOARD_ID, type: BOARD_TYPE }, 0)), boardId: BOARD_ID };
}

/** Checks one end of a wire, and gives the name that all its joined pins share. */
function readEnd(parts: Map<string, PlacedPart>, end: string): string {
  const [, id = "", pin = ""] = /^([^:]*):(.*)$/s.exec(end) ?? [];
  if (!id || !pin)
    refuse(english(str`In the diagram, a wire ends at "${end}". Write a part and a pin, as in "led1:A".`));
  const part = parts.get(id);
  if (!part) refuse(english(str`In the diagram, a wire ends at "${end}", and no part has the id "${id}".`));
  const contact = part.contact(pin);
  if (contact !== undefined) return `${id}:${contact}`;
  if (part.type === "wokwi-lcd1602" && ["GND", "VCC", "SCL", "SDA"].includes(pin))
    refuse(
      english(str`In the diagram, ${id} has no pin "${pin}". For I²C, add "pins": "i2c" to its "attrs".`),
    );
  return refuse(
    english(str`In the diagram, ${id} has no pin "${pin}". Its pins are ${part.pins.join(", ")}.`),
  );
}

function readWires(parts: Map<string, PlacedPart>, boardId: string, entries: unknown): Groups<string> {
  if (!Array.isArray(entries)) refuse(english('In the diagram, "connections" must be a list.'));
  if (entries.length > MOST_CONNECTIONS)
    refuse(english(str`The diagram has ${entries.length} connections, and the most is ${MOST_CONNECTIONS}.`));
  const nets = new Groups<string>();
  for (const { id, pins, rail, model } of parts.values()) {
    if (rail) nets.join(`${boardId}:${rail}`, `${id}:${pins[0]}`);
    for (const pin of model?.description.plugsInto ?? []) nets.join(`${boardId}:${pin}`, `${id}:${pin}`);
  }
  for (const [index, entry] of entries.entries()) {
    const [from, to] = Array.isArray(entry) ? (entry as unknown[]) : [];
    if (typeof from !== "string" || typeof to !== "string")
      refuse(
        english(
          str`In the diagram, connection ${index + 1} must start with the two ends of a wire, as in ["led1:A", "microbit:P0"].`,
        ),
      );
    // Wokwi's serial monitor is no part. Here, serial output needs no wire.
    if ([from, to].some((end) => end.startsWith("$serialMonitor:"))) continue;
    nets.join(readEnd(parts, from), readEnd(parts, to));
    if (nets.areJoined(`${boardId}:3V`, `${boardId}:GND`))
      refuse(english(str`In the diagram, the wire from ${from} to ${to} joins 3V to GND: a short circuit.`));
  }
  return nets;
}

/** Gives the function that finds the board's pin that a net leads to: directly, or else through resistors. */
function boardPinFinder(
  boardNets: Schematic["boardNets"],
  parts: readonly Omit<WiredPart, "wiredTo">[],
): (net: number) => string | undefined {
  const found = new Map<number, string>();
  const resistors = parts
    .filter(({ type }) => type === "wokwi-resistor")
    .map(({ nets }) => Object.values(nets));
  const signals = Object.entries(boardNets).filter(([pin]) => !RAILS.includes(pin));
  const rails = Object.entries(boardNets).filter(([pin]) => RAILS.includes(pin));
  for (const [pin, net] of [...rails, ...signals]) if (!found.has(net)) found.set(net, pin);
  // Signals first, so that a pull-up resistor does not hide one.
  for (const start of [signals, rails]) {
    const reached = start
      .map(([, net]) => net)
      .filter((net) => start === rails || !RAILS.includes(found.get(net)!));
    for (const net of reached)
      for (const next of resistors.filter((ends) => ends.includes(net)).flat()) {
        if (found.has(next)) continue;
        found.set(next, found.get(net)!);
        reached.push(next);
      }
  }
  return (net) => found.get(net);
}

/**
 * Reads Wokwi's `diagram.json`, as text or as the object in it. Without a diagram, the board is alone.
 * @throws a `MakeDockError` that names the part and the pin, if the diagram is wrong.
 */
export function readDiagram(source: unknown = { parts: [] }): Schematic {
  const diagram = typeof source === "string" ? parseJsonFile("diagram.json", source) : source;
  if (!isJsonObject(diagram)) refuse(english('The diagram must have a list called "parts".'));
  const version = JSON.stringify(diagram.version ?? 1);
  if (version !== "1" && version !== '"1"')
    refuse(english(str`The diagram has version ${version}, and only version 1 can be read.`));
  const { parts: placed, boardId } = readParts(diagram.parts);
  const wires = readWires(placed, boardId, diagram.connections ?? []);

  const numbers = new Map<string, number>();
  const netsOf = (id: string, pins: readonly string[]): Record<string, number> =>
    Object.fromEntries(
      pins.map((pin) => {
        const leader = wires.leader(`${id}:${pin}`);
        if (!numbers.has(leader)) numbers.set(leader, numbers.size);
        return [pin, numbers.get(leader)!];
      }),
    );
  const parts = [...placed.values()].flatMap(({ model }) =>
    model ? { ...model, nets: netsOf(model.id, model.description.pins) } : [],
  );
  const everyPin = Object.entries(netsOf(boardId, [...RAILS, ...EDGE_PINS]));
  const ends = [...everyPin.map(([, net]) => net), ...parts.flatMap(({ nets }) => Object.values(nets))];
  const boardNets = Object.fromEntries(
    everyPin.filter(([pin, net]) => RAILS.includes(pin) || ends.indexOf(net) !== ends.lastIndexOf(net)),
  );
  const boardPinAt = boardPinFinder(boardNets, parts);
  const wiredTo = (nets: WiredPart["nets"]): WiredPart["wiredTo"] =>
    Object.fromEntries(
      Object.entries(nets).flatMap(([pin, net]) => (boardPinAt(net) ? [[pin, boardPinAt(net)!]] : [])),
    );
  return {
    boardId,
    boardNets,
    parts: parts.map((part) => ({ ...part, wiredTo: wiredTo(part.nets) })),
    unknown: [...placed.values()].flatMap(({ id, type, pins, isUnknown }) =>
      isUnknown ? { id, type, nets: Object.values(netsOf(id, pins)) } : [],
    ),
  };
}
