import { english, str } from "../../../protocol/support/localize/english.js";
import type { CodeProblem, Place, SimulatorProgram } from "../types.js";

const LONGEST_MESSAGE = 500;
const UNKNOWN_PLACE: Place = { file: "main.ts", line: 1, from: 0, to: 0 };

/** The simulator raises no other panic by itself. */
const PANICS: Record<string, string> = {
  98: english("Panic 098: an assertion failed."),
  108: english("Panic 108: the program called control.fail."),
};
/** Each browser's words for it. They name a field of the simulator's, such as `fields`, and none of the program's. */
const BROWSERS_NULL_ERROR =
  /^(?:Cannot (?:read|set) propert.* of |can't access property .* is |\w+ is )(undefined|null)\b|^(undefined|null) is not an object/;

function inPlainWords(text: string): string {
  const [, panic] = /^PANIC(?:! Code)? (\d+)$/.exec(text) ?? [];
  if (panic)
    return PANICS[panic] ?? english(str`Panic ${panic.padStart(3, "0")}: the program called control.panic.`);
  const [, value, safarisValue] = BROWSERS_NULL_ERROR.exec(text) ?? [];
  if (value ?? safarisValue) return english(str`A value that is used here is ${value ?? safarisValue}.`);
  const [, thrown] = /^unhandled exception: (.*)/s.exec(text) ?? [];
  if (thrown === undefined) return text;
  return /^\w*Error: /.test(thrown) ? thrown : english(str`Unhandled exception: ${thrown}`);
}

/** A failure that no statement can be blamed for. */
export const unplacedError = (message: string): CodeProblem => ({
  severity: "error",
  message,
  ...UNKNOWN_PLACE,
});

/** Reads the simulator's report of an exception. The place is the user's innermost statement, even if a library threw. */
export function runtimeError(report: Record<string, unknown>, { statements }: SimulatorProgram): CodeProblem {
  const frames = (Array.isArray(report.stackframes) ? report.stackframes : []) as ({
    breakpointId?: unknown;
  } | null)[];
  const place = [report, ...frames]
    .map((frame) => frame?.breakpointId)
    .flatMap((id) => (typeof id === "number" ? (statements[id] ?? []) : []))
    .at(0);
  const text = typeof report.exceptionMessage === "string" ? report.exceptionMessage : "";
  const message =
    inPlainWords(text.slice(0, LONGEST_MESSAGE)) ||
    english("The program threw something that nothing caught.");
  return { severity: "error", message, ...(place ?? UNKNOWN_PLACE) };
}
