import type { Pxtc, PxtCompileOptions, PxtCompileResult, PxtPlace } from "./pxt-api.js";

/**
 * Compiles a MakeCode Python project by way of TypeScript, and tells of places in the Python. Left to itself, pxt's
 * compiler drops the errors of that translation, and goes on with what is left of the program.
 */
export function compilePython(
  pxtc: Pxtc,
  options: PxtCompileOptions,
  compileTypeScript: () => PxtCompileResult,
): PxtCompileResult {
  const { diagnostics, sourceMap } = pxtc.runConversionsAndStoreResults(options);
  if (diagnostics.some(({ category }) => category === pxtc.DiagnosticCategory.Error))
    return { success: false, diagnostics, outfiles: {} };

  const { "main.py": python = "", "main.ts": typescript = "" } = options.fileSystem;
  const map = sourceMap ? pxtc.BuildSourceMapHelpers(sourceMap, typescript, python) : undefined;
  function inPython<Place extends PxtPlace>(place: Place): Place {
    const { fileName, start = 0, length = 0 } = place;
    const span =
      fileName === "main.ts" && map?.ts.smallestOverlap({ startPos: start, endPos: start + length })?.py;
    if (!span) return place;
    const line = python.slice(0, span.startPos).split("\n").length - 1;
    return { ...place, fileName: "main.py", line, start: span.startPos, length: span.endPos - span.startPos };
  }
  const result = compileTypeScript();
  return {
    ...result,
    diagnostics: [...diagnostics, ...result.diagnostics.map(inPython)],
    breakpoints: result.breakpoints?.map(inPython),
  };
}
