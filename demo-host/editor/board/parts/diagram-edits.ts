// Each edit changes as little of the text as it can, since a diagram may be hand-written or come from Wokwi.
import { BOARD_ID, BOARD_TYPE, PART_TYPES } from "../../../../host-sdk/virtual-device/diagram/part-types.js";
import { parseJsonFile } from "../../../../protocol/formats/json-file.js";
import { partsIn } from "./choices.js";
import { DIAGRAM, unlessBlank } from "./diagram-file.js";
import { withItem, withoutItem, withValue } from "./json-text.js";
import { KINDS, type PartChoice } from "./kinds.js";

const EMPTY = `{
  "version": 1,
  "parts": [
    { "type": "${BOARD_TYPE}", "id": "${BOARD_ID}" }
  ],
  "connections": []
}
`;
const WIRE_COLOURS: Record<string, string> = { "3V": "red", GND: "black" };

interface Written {
  parts: { id: string; type: string }[];
  connections: [string, string][];
}

/** The text has been through `readDiagram`. */
function written(text: string): Written {
  const { parts, connections } = parseJsonFile(DIAGRAM, text) as Partial<Written>;
  return { parts: parts!, connections: connections ?? [] };
}

function freeId(text: string, stem: string): string {
  const { parts } = written(text);
  let number = 1;
  while (parts.some(({ id }) => id === `${stem}${number}`)) number++;
  return `${stem}${number}`;
}

/** A diagram need not list the board. */
const boardIn = (text: string): string =>
  written(text).parts.find(({ type }) => type === BOARD_TYPE)?.id ?? BOARD_ID;

function withWire(text: string, from: string, boardPin: string): string {
  const to = `${boardIn(text)}:${boardPin}`;
  return withItem(text, ["connections"], [from, to, WIRE_COLOURS[boardPin] ?? "green"]);
}

/** Takes the wires off one pin. Whatever else met there stays joined. */
function withoutWiresAt(text: string, isHere: (end: string) => boolean): string {
  const { connections } = written(text);
  const touching = [...connections.entries()].filter(([, [from, to]]) => isHere(from) || isHere(to));
  const others = touching.flatMap(([, [from, to]]) => [from, to].filter((end) => !isHere(end)));
  const hub = others.find((end) => end.startsWith(`${boardIn(text)}:`)) ?? others[0];
  return touching.reduceRight((edited, [index, [from, to]]) => {
    const isKept = [from, to].some((end) => !isHere(end) && end !== hub);
    if (!isKept) return withoutItem(edited, ["connections"], index);
    return withValue(edited, ["connections", index, isHere(from) ? 0 : 1], hub);
  }, text);
}

/** A button's `1.l` and `1.r` are one piece of metal. */
const contactOf = (end: string): string => end.replace(/\.[lr]$/, "");

function withPinMoved(text: string, id: string, pin: string, boardPin: string): string {
  const end = `${id}:${pin}`;
  const isHere = (other: string): boolean => contactOf(other) === contactOf(end);
  const board = `${boardIn(text)}:`;
  const parts = partsIn(text);
  const old = parts.find((part) => part.id === id)!.wiredTo[pin];
  const sharers = parts.flatMap(({ wiredTo }) => Object.values(wiredTo)).filter((one) => one === old);
  const wires = [...written(text).connections.entries()];
  const own = wires.filter(([, [from, to]]) => isHere(from) || isHere(to));
  // Only the board's end is moved, so that a resistor stays on the way, and a wire keeps its colour and its route.
  const isAlone = old?.startsWith("P") && sharers.length === 1;
  const movable = isAlone ? wires : own.filter(() => own.length === 1);
  const places = movable.flatMap(([index, wire]) =>
    [0, 1].filter((side) => wire[side] === board + old).map((side) => ["connections", index, side]),
  );
  if (places.length === 0) return withWire(withoutWiresAt(text, isHere), end, boardPin);
  return places.reduce((edited, place) => withValue(edited, place, board + boardPin), text);
}

/** Adds a part with its wires. Without a text, it starts a diagram. */
export function withPart(given: string | undefined, { type, pins, attrs }: PartChoice): string {
  let text = unlessBlank(given) ?? EMPTY;
  const id = freeId(text, KINDS[type]!.stem);
  text = withItem(text, ["parts"], { type, id, attrs });
  const [plus, minus] = PART_TYPES[type].plugsInto ? [] : (PART_TYPES[type].supply ?? []);
  const wires = { ...KINDS[type]!.wires, ...(plus && minus && { [plus]: "3V", [minus]: "GND" }) };
  const all = Object.entries({ ...pins, ...wires, ...pins });
  return all.reduce((edited, [pin, boardPin]) => withWire(edited, `${id}:${pin}`, boardPin), text);
}

/** Writes only what differs between the two choices. */
export function withPartChanged(text: string, id: string, before: PartChoice, after: PartChoice): string {
  const index = written(text).parts.findIndex((part) => part.id === id);
  let edited = text;
  for (const [name, value] of Object.entries(after.attrs))
    if (value !== before.attrs[name]) edited = withValue(edited, ["parts", index, "attrs", name], value);
  for (const [pin, boardPin] of Object.entries(after.pins))
    if (boardPin !== before.pins[pin]) edited = withPinMoved(edited, id, pin, boardPin);
  return edited;
}

/** Takes a part out, with its wires. */
export function withoutPart(text: string, id: string): string {
  const { parts, connections } = written(text);
  const ends = connections.flatMap(([from, to]) => [from, to]).filter((end) => end.startsWith(`${id}:`));
  const unwired = [...new Set(ends.map(contactOf))].reduce(
    (edited, contact) => withoutWiresAt(edited, (end) => contactOf(end) === contact),
    text,
  );
  return withoutItem(
    unwired,
    ["parts"],
    parts.findIndex((part) => part.id === id),
  );
}
