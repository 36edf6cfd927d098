import { inspect } from "node:util";
import { isJsonObject, type JsonObject } from "../../../protocol/formats/json-file.js";
import { refuse } from "../../../protocol/support/refuse.js";

/** What a step does. */
export type Action =
  | { command: "delay"; milliseconds: number }
  | { command: "wait-serial"; text: string }
  | { command: "write-serial"; data: string | Uint8Array }
  | { command: "set-control"; part: string; control: string; value: number }
  | { command: "expect-pin"; part: string; pin: string; value: number }
  | { command: "take-screenshot"; part: string; saveTo?: string; compareWith?: string };

type Readers = { [Known in Action as Known["command"]]: (value: unknown) => Omit<Known, "command"> };

const MILLISECONDS: Record<string, number> = { ns: 1e-6, us: 1e-3, ms: 1, s: 1000 };
const NO_TOUCH_SCREEN = "is for a touch screen. To touch the logo, use set-control.";
/** Wokwi's other commands. */
const UNSUPPORTED = new Map([
  ["expect-chip-output", "is for Wokwi's custom chips, which the virtual board lacks."],
  ...["touch", "touch-press", "touch-move", "touch-release"].map((name) => [name, NO_TOUCH_SCREEN] as const),
]);

const show = (value: unknown): string => {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 80));
  if (value === null || value === undefined) return "nothing";
  return inspect(value, { depth: 0, breakLength: Infinity, maxArrayLength: 8 });
};

/** The keys under a command. Each has one or more spellings, of which the first is the one that messages use. */
class Fields {
  readonly #given: JsonObject;

  constructor(
    private readonly command: string,
    value: unknown,
    private readonly keys: string[][],
  ) {
    const names = keys.map(([name]) => name).join(", ");
    if (!isJsonObject(value)) refuse(`${command} takes ${names}, each on an indented line under it.`);
    const unknown = Object.keys(value).find((key) => !keys.flat().includes(key));
    if (unknown !== undefined) refuse(`${command} has no "${unknown}". It takes ${names}.`);
    this.#given = value;
  }

  has(name: string): boolean {
    return this.#get(name) !== undefined;
  }

  text(name: string): string {
    const value = this.#get(name);
    if (typeof value === "string" && value) return value;
    return refuse(`${this.command} needs ${name}, as a text.`);
  }

  number(name: string): number {
    const value = this.#get(name);
    const isNumber =
      ["number", "boolean"].includes(typeof value) || (typeof value === "string" && value.trim());
    if (isNumber && Number.isFinite(Number(value))) return Number(value);
    return refuse(`The ${name} of ${this.command} is a number such as 1 or 0.5, not ${show(value)}.`);
  }

  #get(name: string): unknown {
    const spellings = this.keys.find(([first]) => first === name)!;
    return spellings.map((key) => this.#given[key]).find((value) => value !== undefined);
  }
}

const isByte = (value: unknown): boolean => Number.isInteger(value) && value === (Number(value) & 255);

const READERS: Readers = {
  delay(value) {
    const [, amount, unit] =
      (typeof value === "string" && /^(\d+(?:\.\d*)?)\s*(ns|us|ms|s)$/i.exec(value.trim())) || [];
    if (unit) return { milliseconds: Number(amount) * MILLISECONDS[unit.toLowerCase()]! };
    if (value === 0 || value === "0") return { milliseconds: 0 };
    return refuse(`A delay is a number with ns, us, ms or s, such as 500ms or 1.5s, not ${show(value)}.`);
  },
  "wait-serial": (text) =>
    typeof text === "string" && text ? { text } : refuse("wait-serial needs a text. Put it in quotes."),
  "write-serial"(data) {
    if (typeof data === "string" && data) return { data };
    if (Array.isArray(data) && data.length > 0 && data.every(isByte)) return { data: Uint8Array.from(data) };
    return refuse(
      `write-serial takes a text in quotes, or a list of bytes from 0 to 255, not ${show(data)}.`,
    );
  },
  "set-control"(value) {
    const fields = new Fields("set-control", value, [["part-id"], ["control", "name"], ["value"]]);
    return { part: fields.text("part-id"), control: fields.text("control"), value: fields.number("value") };
  },
  "expect-pin"(given) {
    // Wokwi's manual has "expected", and its command reads "value".
    const fields = new Fields("expect-pin", given, [["part-id"], ["pin", "name"], ["value", "expected"]]);
    const value = fields.number("value");
    if (value !== 0 && value !== 1) refuse(`The value of expect-pin is 0 or 1, not ${value}.`);
    return { part: fields.text("part-id"), pin: fields.text("pin"), value };
  },
  "take-screenshot"(value) {
    const fields = new Fields("take-screenshot", value, [["part-id"], ["save-to"], ["compare-with"]]);
    if (!fields.has("save-to") && !fields.has("compare-with"))
      refuse("take-screenshot needs save-to or compare-with.");
    return {
      part: fields.text("part-id"),
      ...(fields.has("save-to") && { saveTo: fields.text("save-to") }),
      ...(fields.has("compare-with") && { compareWith: fields.text("compare-with") }),
    };
  },
};

const COMMANDS = `A step is one of ${Object.keys(READERS).join(", ")}.`;

/** Checks one item of a scenario's `steps`. */
export function readStep(step: unknown): Action & { name?: string } {
  if (!isJsonObject(step))
    refuse(`${show(step)} is no step. Write a command, a colon and a space, as in "delay: 1s".`);
  const { name, ...rest } = step;
  const [command, other] = Object.keys(rest);
  if (command === undefined) refuse(`It has no command. ${COMMANDS}`);
  if (UNSUPPORTED.has(command)) refuse(`${command} ${UNSUPPORTED.get(command)}`);
  if (!Object.hasOwn(READERS, command)) refuse(`There is no command "${command}". ${COMMANDS}`);
  if (other !== undefined) {
    const advice = Object.hasOwn(READERS, other)
      ? 'Start each step with "- ".'
      : `Indent what belongs to ${command}.`;
    refuse(`It has both ${command} and ${other}. ${advice}`);
  }
  const action = { command, ...READERS[command as keyof Readers](rest[command]) } as Action;
  return typeof name === "string" && name ? { ...action, name } : action;
}
