import type { PartType, PartTypeName } from "./part-types.js";

/** What `diagram.json` holds: Wokwi's format, version 1. */
export interface Diagram {
  /** Always 1. */
  version?: number;
  /** The micro:bit has the type `board-microbit`. */
  parts: readonly {
    id: string;
    type: string;
    attrs?: Readonly<Record<string, unknown>>;
    [field: string]: unknown;
  }[];
  /** Each starts with the two ends of a wire, such as `"led:A"` and `"microbit:P0"`. */
  connections?: readonly (readonly unknown[])[];
  /** Wokwi's other fields, which are not read. */
  [field: string]: unknown;
}

/** Something about a diagram that does not stop it from running, and that its author should know. */
export interface DiagramRemark {
  /** A part that is left out, a clash with the display shield's pins, or wiring that cannot work as it is. */
  kind: "unknown" | "shield" | "wiring";
  /** The part's id. */
  part: string;
  /** A sentence or two, for people. */
  message: string;
}

/** A part of a diagram that has been read. */
export interface WiredPart {
  id: string;
  type: PartTypeName;
  description: PartType;
  /** With the initial value of each attribute that the diagram leaves out. */
  attrs: Readonly<Record<string, string>>;
  /** The first value of each control. */
  controls: Readonly<Record<string, number>>;
  /** The net of each of its pins. */
  nets: Readonly<Record<string, number>>;
  /** For each pin that leads to the board, directly or through resistors, the board's pin. */
  wiredTo: Readonly<Record<string, string>>;
}

/** A diagram that has been read. Pins that wires join are one net, and have the same number. */
export interface Schematic {
  boardId: string;
  /** The nets of 3V, GND, and those of the board's other pins that something is wired to. */
  boardNets: Readonly<Record<string, number>>;
  parts: readonly WiredPart[];
  /** Those that the virtual board does not have, with the nets that their wires are on. */
  unknown: readonly { id: string; type: string; nets: readonly number[] }[];
}

/** A table's entry, for a key that a user wrote, which may be `constructor`. */
export function entryOf<Value>(
  table: Readonly<Record<string, Value>> | undefined,
  key: string,
): Value | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined;
}
