import { english, str } from "../../protocol/support/localize/english.js";
import { entryOf, type DiagramRemark, type Schematic } from "./diagram/diagram.js";
import { BOARD_CONTROLS, BOARD_ID, BOARD_TYPE, type Control } from "./diagram/part-types.js";
import { remarksOn } from "./diagram/remarks.js";
import { EDGE_PINS } from "./diagram/edge-pins.js";
import type { PartState } from "./parts/part-state.js";

/** A part on a virtual board's edge connector, or the board itself. */
export interface VirtualPart {
  /** As in the diagram. */
  readonly id: string;
  /** Such as `wokwi-led`. */
  readonly type: string;
  /** Its attributes, with the defaults of those that the diagram leaves out. */
  readonly attrs: Readonly<Record<string, string>>;
  /** For each of its pins that leads to the board, the board's pin. */
  readonly wiredTo: Readonly<Record<string, string>>;
  /** What it shows or does. */
  readonly state: PartState;
  /** The value that a control started with, or that `set` last gave it. */
  get(control: string): number | undefined;
  /** Sets a control, such as `pressed` or `distance`. For a pin of the board, `undefined` takes the wire off. */
  set(control: string, value: number | boolean | undefined): void;
}

/** Where the parts really are: in this thread, or in a worker. */
export interface PartsBehind {
  state(id: string): PartState;
  set(id: string, control: string, value: number | undefined): void;
}

type Described = Pick<VirtualPart, "id" | "type" | "attrs" | "wiredTo">;

const isPin = (control: string): boolean => EDGE_PINS.some((pin) => pin === control);

function checkValue(id: string, name: string, { min, max, step }: Control, value: unknown): void {
  const isSwitch = max - min === step;
  const fits = typeof value === "number" && value >= min && value <= max;
  if (fits && (!isSwitch || Number.isInteger(value))) return;
  const given = typeof value === "string" ? `"${value}"` : String(value);
  throw new RangeError(
    isSwitch
      ? english(str`"${name}" of ${id} is ${min} or ${max}, not ${given}.`)
      : english(str`"${name}" of ${id} is from ${min} to ${max}, not ${given}.`),
  );
}

function handleOf(
  { id, type, attrs, wiredTo }: Described,
  controls: Readonly<Record<string, Control>>,
  values: Record<string, number | undefined>,
  behind: () => PartsBehind,
): VirtualPart {
  function controlCalled(name: string): Control {
    const control = entryOf(controls, name);
    if (control) return control;
    const names = Object.keys(controls);
    throw new RangeError(
      names.length === 0
        ? english(str`${id} has no controls, so "${name}" cannot be used.`)
        : english(str`${id} has no control "${name}". It has {${names}, list}.`),
    );
  }
  return {
    id,
    type,
    attrs,
    wiredTo,
    get state() {
      return behind().state(id);
    },
    get: (name) => controlCalled(name) && values[name],
    set(name, given) {
      const control = controlCalled(name);
      const value = typeof given === "boolean" ? control[given ? "max" : "min"] : given;
      if (value !== undefined || !isPin(name)) checkValue(id, name, control, value);
      behind().set(id, name, value);
      values[name] = value;
    },
  };
}

/** The parts of a board's diagram as its user sees them. It checks what they are given. */
export class VirtualParts {
  /** All but the board and resistors, which show nothing. */
  listed: readonly VirtualPart[] = [];
  remarks: readonly DiagramRemark[] = [];
  #byId = new Map<string, VirtualPart>();
  /** The board's controls outlast a diagram. */
  readonly #boardValues: Record<string, number | undefined> = Object.fromEntries(
    Object.entries(BOARD_CONTROLS).flatMap(([name, { initial }]) => (isPin(name) ? [] : [[name, initial]])),
  );

  constructor(
    private readonly board: { version: "V1" | "V2"; shield: boolean },
    private readonly behind: PartsBehind,
  ) {}

  /** Takes the parts of another diagram. */
  replace(schematic: Schematic): void {
    const byId = (this.#byId = new Map<string, VirtualPart>());
    const behind = (): PartsBehind => {
      if (byId === this.#byId) return this.behind;
      throw new RangeError("This part is of an earlier diagram: ask for it again with part(id).");
    };
    const board = { id: schematic.boardId, type: BOARD_TYPE, attrs: {}, wiredTo: {} };
    const parts = schematic.parts.map((part) =>
      handleOf(part, part.description.controls, { ...part.controls }, behind),
    );
    for (const part of [handleOf(board, BOARD_CONTROLS, this.#boardValues, behind), ...parts])
      byId.set(part.id, part);
    this.listed = parts.filter(({ type }) => type !== "wokwi-resistor");
    this.remarks = remarksOn(schematic, this.board);
  }

  /** @throws a `RangeError` that gives the ids, or says that the part is one that we lack. */
  find(id: string): VirtualPart {
    const [board] = this.#byId.values();
    const part = this.#byId.get(id) ?? (id === BOARD_ID ? board : undefined);
    if (part) return part;
    const lacking = this.remarks.find(({ kind, part }) => kind === "unknown" && part === id);
    const ids = [...this.#byId.keys()];
    throw new RangeError(
      lacking?.message ?? english(str`No part has the id "${id}". The diagram has {${ids}, list}.`),
    );
  }
}
