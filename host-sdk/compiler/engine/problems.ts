import type { CodeProblem, Place } from "../types.js";
import type { Pxtc, PxtDiagnostic, PxtPlace } from "./pxt-api.js";

/** A place of pxt's in our terms. One that has no file is put in pxt.json. */
export function toPlace({ fileName, line = 0, start = 0, length = 0 }: PxtPlace): Place {
  const file = !fileName || fileName === "?" ? "pxt.json" : fileName;
  return { file, line: line + 1, from: start, to: start + length };
}

/** One of pxt's diagnostics in our terms. */
export function toProblem(pxtc: Pxtc, diagnostic: PxtDiagnostic): CodeProblem {
  const { category, messageText } = diagnostic;
  return {
    severity: category === pxtc.DiagnosticCategory.Error ? "error" : "warning",
    message: typeof messageText === "string" ? messageText : messageText.messageText,
    ...toPlace(diagnostic),
  };
}
