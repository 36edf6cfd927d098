import { isJsonObject } from "../../../protocol/formats/json-file.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";
import { entryOf, type WiredPart } from "./diagram.js";
import { EDGE_PINS } from "./edge-pins.js";
import {
  BOARD_TYPE,
  PARALLEL_LCD,
  PART_TYPES,
  VARIANTS,
  type Attribute,
  type PartTypeName,
} from "./part-types.js";

/** An entry of a diagram's `parts`, before its wires are followed. */
export interface PlacedPart {
  id: string;
  type: string;
  /** One name for all the pins that are joined inside the part. Undefined if it has no such pin. */
  contact: (pin: string) => string | undefined;
  /** What to list when a wire names another pin. */
  pins: readonly string[];
  /** Set for the symbols of 3V and GND. */
  rail?: "3V" | "GND";
  /** Set for a part that runs. */
  model?: Omit<WiredPart, "nets" | "wiredTo">;
  isUnknown?: boolean;
}

type Pinout = Omit<PlacedPart, "id" | "type">;

const onePin = (name: string, rail?: "3V" | "GND"): Pinout => ({
  pins: [name],
  contact: (pin) => (pin === name ? pin : undefined),
  rail,
});

/** A hole such as `12t.a` or `tp.5` is joined to the others of its strip. */
const BREADBOARD: Pinout = {
  pins: ["1t.a", "1b.f", "tp.1", "tn.1", "bp.1", "bn.1", "…"],
  contact: (pin) => /^(\d+t(?=\.[a-e]$)|\d+b(?=\.[f-j]$)|[tb][pn](?=\.\d+$))/.exec(pin)?.[0],
};

/** What has pins and does nothing else. */
const PINOUTS: Readonly<Record<string, Pinout>> = {
  [BOARD_TYPE]: {
    pins: ["P0", "P1", "…", "P20", "3V", "GND"],
    contact(pin) {
      if (pin === "P17" || pin === "P18") return "3V";
      // Wokwi numbers the pins of a board that have the same name.
      return EDGE_PINS.find((name) => name === pin) ?? /^(3V|GND)(\.\d+)?$/.exec(pin)?.[1];
    },
  },
  "wokwi-vcc": onePin("VCC", "3V"),
  "wokwi-gnd": onePin("GND", "GND"),
  "wokwi-junction": onePin("J"),
  "wokwi-text": { pins: [], contact: (pin) => pin },
  "wokwi-breadboard": BREADBOARD,
  "wokwi-breadboard-half": BREADBOARD,
  "wokwi-breadboard-mini": BREADBOARD,
};

/** A part that we lack has whichever pins its wires name. */
function unknownPinout(): Pinout {
  const pins: string[] = [];
  function contact(pin: string): string {
    pins.push(pin);
    return pin;
  }
  return { pins, contact, isUnknown: true };
}

const MULTIPLES: Readonly<Record<string, number>> = { k: 1e3, K: 1e3, M: 1e6 };

/** Reads `0x3c`, `24.5` and a resistor's `4.7k`. */
function numberIn(text: string): number {
  const multiple = entryOf(MULTIPLES, text.slice(-1));
  return multiple ? Number(text.slice(0, -1) || NaN) * multiple : Number(text);
}

/** Gives the text in its plain form, so that `Number` reads it if it is one. */
function readAttribute(id: string, name: string, attribute: Attribute, text: string): string {
  const { min, max, isWhole, choices } = attribute;
  if (choices && !choices.includes(text))
    refuse(english(str`In the diagram, "${name}" of ${id} must be {${choices}, list, or}, not "${text}".`));
  if (min === undefined || max === undefined) return text;
  const value = numberIn(text);
  if (max === Infinity && !(value >= min))
    refuse(english(str`In the diagram, "${name}" of ${id} must be a number from ${min} up, not "${text}".`));
  if (!(value >= min && value <= max))
    refuse(english(str`In the diagram, "${name}" of ${id} must be from ${min} to ${max}, not "${text}".`));
  if (isWhole && !Number.isInteger(value))
    refuse(english(str`In the diagram, "${name}" of ${id} must be a whole number, not "${text}".`));
  return value === Number(text) ? text : String(value);
}

function readModel(id: string, type: PartTypeName, given: unknown): NonNullable<PlacedPart["model"]> {
  if (!isJsonObject(given)) refuse(english(str`In the diagram, "attrs" of ${id} must be an object.`));
  const attrs = Object.fromEntries(
    Object.entries(given).flatMap(([name, value]) =>
      value === null ? [] : [[name, typeof value === "string" ? value : JSON.stringify(value)]],
    ),
  );
  const controls: Record<string, number> = {};
  for (const [name, { initial }] of Object.entries(PART_TYPES[type].controls)) controls[name] = initial;
  for (const [name, attribute] of Object.entries(PART_TYPES[type].attributes)) {
    attrs[name] = readAttribute(id, name, attribute, attrs[name]?.trim() || attribute.initial);
    const { starts } = attribute;
    if (starts) controls[starts.control] = Number(attrs[name]) / (starts.per ?? 1);
  }
  const description = type === "wokwi-lcd1602" && attrs.pins === "full" ? PARALLEL_LCD : PART_TYPES[type];
  return { id, type, description, attrs, controls };
}

/** Reads one entry of `parts`. `number` counts from 1. */
export function readPart(entry: unknown, number: number): PlacedPart {
  const { id, type, attrs } = isJsonObject(entry) ? entry : ({} as Record<string, unknown>);
  if (typeof id !== "string" || id === "") refuse(english(str`In the diagram, part ${number} has no "id".`));
  if (id.includes(":")) refuse(english(str`In the diagram, the id "${id}" must not have a colon in it.`));
  if (typeof type !== "string" || type === "") refuse(english(str`In the diagram, ${id} has no "type".`));

  const pinout = entryOf(PINOUTS, type);
  if (pinout) return { id, type, ...pinout };
  const variant = entryOf(VARIANTS, type);
  if (!variant && !entryOf(PART_TYPES, type)) return { id, type, ...unknownPinout() };

  const given = variant?.attrs && isJsonObject(attrs ?? {}) ? { ...attrs!, ...variant.attrs } : (attrs ?? {});
  const model = readModel(id, variant?.type ?? (type as PartTypeName), given);
  const otherNames = { ...model.description.samePins, ...variant?.pins };
  const pins = [...model.description.pins, ...Object.keys(otherNames), ...(variant?.idlePins ?? [])];
  const contact = (pin: string): string | undefined =>
    pins.includes(pin) ? (entryOf(otherNames, pin) ?? pin) : undefined;
  return { id, type, pins, contact, model };
}
