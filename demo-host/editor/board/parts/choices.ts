import type { BoardVersion } from "makedock/host";
import type { WiredPart } from "../../../../host-sdk/virtual-device/diagram/diagram.js";
import {
  ANALOG_PINS,
  DISPLAY_PINS,
  EDGE_PINS,
} from "../../../../host-sdk/virtual-device/diagram/edge-pins.js";
import { PART_TYPES, type PartTypeName } from "../../../../host-sdk/virtual-device/diagram/part-types.js";
import { readDiagram } from "../../../../host-sdk/virtual-device/diagram/read-diagram.js";
import { unlessBlank } from "./diagram-file.js";
import { KINDS, type PartChoice } from "./kinds.js";

/** The board's own buttons are on these. */
export const BUTTON_PINS: Readonly<Record<string, string>> = { P5: "A", P11: "B" };
/** The large pins first, and last those that the board or I²C has a use for. */
const BEST_FIRST = ["P0", "P1", "P2", "P8", "P12", "P16", "P13", "P14", "P15", "P9", "P3", "P4", "P10"];

/** The parts in a diagram's text, without its resistors. A file that is missing or blank has none. */
export const partsIn = (text: string | undefined): WiredPart[] =>
  readDiagram(unlessBlank(text)).parts.filter(({ type }) => type !== "wokwi-resistor");

/** The parts that are wired to one of the board's pins. */
export const partsOn = (pin: string, parts: readonly WiredPart[]): WiredPart[] =>
  parts.filter(({ wiredTo }) => Object.values(wiredTo).includes(pin));

/** The board's pins that a part of this type can use. */
export const pinsFor = (type: PartTypeName): readonly string[] =>
  PART_TYPES[type].analog ? ANALOG_PINS : EDGE_PINS;

/** Whether the LED display drives the pin too. */
export const isForDisplay = (pin: string, version: BoardVersion): boolean =>
  DISPLAY_PINS[version].some((one) => one === pin);

/** Fills in what a choice lacks, with pins that none of the `parts` uses. */
export function completed(
  choice: Partial<PartChoice> & Pick<PartChoice, "type">,
  parts: readonly WiredPart[],
): PartChoice {
  const { type } = choice;
  const { asks = {}, wires = {}, attrs } = KINDS[type]!;
  const pins = { ...choice.pins };
  const isFree = (pin: string): boolean =>
    pinsFor(type).includes(pin) && partsOn(pin, parts).length === 0 && !Object.values(pins).includes(pin);
  for (const name of Object.keys(asks)) pins[name] ??= wires[name] ?? BEST_FIRST.find(isFree) ?? "P0";
  return { type, pins, attrs: { ...attrs, ...choice.attrs } };
}

/** A part of the diagram, as the form has it. A pin that does not lead to the board is empty. */
export function choiceOf({ type, wiredTo, attrs }: WiredPart): PartChoice {
  const kind = KINDS[type]!;
  const pick = (names: object = {}, values: Readonly<Record<string, string>>): Record<string, string> =>
    Object.fromEntries(Object.keys(names).map((name) => [name, values[name] ?? ""]));
  return { type, pins: pick(kind.asks, wiredTo), attrs: pick(kind.attrs, attrs) };
}
