import { parseArgs } from "node:util";
import { describeProblem, resolvePackage } from "makedock/project";
import { UsageError } from "../command.js";
import { diskFolder, installedPackages } from "../disk-folder.js";

export const help = `Usage: makedock check DIR [--target ID] [--json]

Resolves the pxt.json in DIR as pxt does, and reports what is wrong with it. Exits 1 on errors.
A bundled or remote package that is not in DIR/pxt_modules is a warning.

Options:
  --target ID  For target:ID in fileDependencies. Default: microbit.
  --json       Print {files, dependencies, palette, yotta, problems}.`;

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { target: { type: "string", default: "microbit" }, json: { type: "boolean" } },
  });
  const [folder, ...more] = positionals;
  if (!folder || more.length > 0) throw new UsageError("check takes one folder.");
  const options = { source: installedPackages(folder), target: { id: values.target }, native: true };
  const {
    files,
    dependencies,
    palette = null,
    yotta,
    problems,
  } = await resolvePackage(diskFolder(folder), options);
  const errors = problems.filter(({ severity }) => severity === "error").length;
  if (errors > 0) process.exitCode = 1;
  if (values.json)
    return console.log(JSON.stringify({ files, dependencies, palette, yotta, problems }, null, 2));

  for (const problem of problems) console.error(`${problem.severity}: ${describeProblem(problem)}`);
  console.log(`Files: ${files.join(", ") || "none"}\nDependencies: ${dependencies.join(", ") || "none"}`);
  console.log(`Errors: ${errors}. Warnings: ${problems.length - errors}.`);
}
