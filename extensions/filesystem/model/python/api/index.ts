// What MicroPython on a micro:bit provides. firmware.test.ts compares every name with dir() on the real firmware.
import type { Availability, Shape, Thing } from "../thing.js";
import { BOARD_MODULE_SHAPES, BOARD_MODULES } from "./board-modules.js";
import { BUILTIN_SHAPES } from "./builtins.js";
import type { Declarations } from "./declarations.js";
import { MICROBIT_SHAPES } from "./microbit.js";
import { STANDARD_MODULE_SHAPES, STANDARD_MODULES } from "./standard-modules.js";

const DECLARATION = /^(?:(V1|V2|1\.1) )?(\w+)(?:: (\w+)|\((.*)\)(?: -> (\w+))?)?$/;

/** Every module and class that the checker knows, by name. */
export const SHAPES: ReadonlyMap<string, Shape> = new Map(
  Object.entries({
    ...MICROBIT_SHAPES,
    ...BOARD_MODULE_SHAPES,
    ...STANDARD_MODULE_SHAPES,
    ...BUILTIN_SHAPES,
  }).map(([name, declarations]) => {
    let members: Map<string, Thing> | undefined;
    return [name, { isComplete: true, members: () => (members ??= declare(declarations)) }];
  }),
);

const declared = new WeakSet<Thing>();

/** Whether it is the firmware's own, and not a program's name for it, which may also stand for something else. */
export const isDeclared = (thing: Thing): boolean => declared.has(thing);

function declareOne(declaration: string, help: string): Thing {
  const [, only, name = "", type = "", parameters, result = ""] = DECLARATION.exec(declaration)!;
  const thing = { name, help, isBuiltIn: true, only: only as Availability | undefined };
  if (parameters === undefined) return { ...thing, kind: "value", shape: SHAPES.get(type) };
  const isClass = name === result;
  return {
    ...thing,
    kind: isClass ? "class" : "function",
    parameters: parameters ? parameters.split(", ") : [],
    shape: isClass ? SHAPES.get(result) : undefined,
    returns: SHAPES.get(result),
  };
}

function declare(declarations: Declarations): Map<string, Thing> {
  const things = Object.entries(declarations).map(([declaration, help]) => declareOne(declaration, help));
  for (const thing of things) declared.add(thing);
  return new Map(things.map((thing) => [thing.name, thing]));
}

/** Every module that can be imported from the firmware, by name. */
export const MODULES: ReadonlyMap<string, Thing> = new Map(
  Array.from(declare({ ...BOARD_MODULES, ...STANDARD_MODULES }), ([name, thing]) => [
    name,
    { ...thing, kind: "module", shape: SHAPES.get(name.replace(/^u/, "")) },
  ]),
);

/** The names that need no import. */
export const BUILTINS = SHAPES.get("builtins")!.members();
