import { resolve } from "node:path";
import ts from "typescript";

/** Checks `{ name: source }` strictly against the package's built types, and gives the errors. */
export function typeErrors(sources) {
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    moduleDetection: ts.ModuleDetectionKind.Force,
  };
  // Inside the package, its own name resolves through its exports.
  const files = new Map(
    Object.entries(sources).map(([name, source]) => [resolve("e2e", name).replaceAll("\\", "/"), source]),
  );
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path);
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram([...files.keys()], options, host));
  return diagnostics.map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}
