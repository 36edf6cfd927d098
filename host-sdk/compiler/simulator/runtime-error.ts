import type { CodeProblem, Place, SimulatorProgram } from "../types.js";

const LONGEST_MESSAGE = 500;
const UNKNOWN_PLACE: Place = { file: "main.ts", line: 1, from: 0, to: 0 };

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
  const message = text.slice(0, LONGEST_MESSAGE) || "The program threw something that nothing caught.";
  return { severity: "error", message, ...(place ?? UNKNOWN_PLACE) };
}
