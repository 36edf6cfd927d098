import { join } from "node:path";
import { describeProblem, resolvePackage, type PackageConfig, type Problem } from "makedock/project";
import { copiesForBuild } from "../../../host-sdk/project/archive/project-in-folder.js";
import { looseJson } from "../../../protocol/support/loose-config.js";
import { whyUnusable } from "../author/package-name.js";
import { simxIn } from "../author/simx-config.js";
import { LIBRARIES_OPTION } from "../build-flags.js";
import { readPathAndOptions } from "../command.js";
import { diskFolder } from "../disk-folder.js";
import { readText } from "../files.js";
import { librariesIn } from "../libraries.js";

/** What `makedock check --help` prints. */
export const help = `Usage: makedock check DIR [--libraries DIR] [--target ID] [--json]

Resolves the pxt.json in DIR as pxt does, and reports what is wrong with it. Exits 1 on errors.
A bundled or remote package that is not at hand is a warning.

Options:
  --libraries DIR  A folder of libraries, as for build.
  --target ID      For target:ID in fileDependencies. Default: microbit.
  --json           Print {files, dependencies, palette, yotta, problems}.`;

/** What would keep an extension from appearing, though its package resolves. */
async function extensionAdvice(folder: string): Promise<Problem[]> {
  const file = join(folder, "pxt.json");
  const {
    name = "",
    extension,
    simx,
    public: isPublic,
  } = looseJson(await readText(file)) as PackageConfig & { simx?: unknown };
  const problems: Problem[] = [];
  // A project may have any name.
  const clash = (extension || simx || isPublic) && whyUnusable(name);
  if (clash) problems.push({ severity: "warning", file, field: "name", message: clash });
  await simxIn(folder).catch(({ message }: Error) =>
    problems.push({ severity: "warning", file, field: "simx", message: message.replace(`${file}: `, "") }),
  );
  const consequences = {
    namespace:
      'It is missing, so MakeCode shows no button. Name a toolbox category that exists, such as "basic".',
    localUrl: "It is missing, so a local MakeCode cannot load the page that you are writing.",
  };
  for (const field of ["namespace", "localUrl"] as const) {
    if (extension && !extension[field])
      problems.push({ severity: "warning", file, field: `extension.${field}`, message: consequences[field] });
  }
  return problems;
}

/** Resolves a package, and reports what is wrong with it. */
export async function run(args: string[]): Promise<void> {
  const [folder, values] = readPathAndOptions(args, "check takes one folder.", {
    target: { type: "string", default: "microbit" },
    json: { type: "boolean" },
    libraries: LIBRARIES_OPTION,
  });
  const copies = await librariesIn(values.libraries);
  const options = {
    source: await copiesForBuild(diskFolder(folder), () => copies),
    libraries: () => copies,
    target: { id: values.target },
    native: true,
  };
  const resolution = await resolvePackage(diskFolder(folder), options);
  const { files, dependencies, palette = null, yotta, problems } = resolution;
  const errors = problems.filter(({ severity }) => severity === "error").length;
  if (errors > 0) process.exitCode = 1;
  else problems.push(...(await extensionAdvice(folder)));
  if (values.json)
    return console.log(JSON.stringify({ files, dependencies, palette, yotta, problems }, null, 2));

  for (const problem of problems) console.error(`${problem.severity}: ${describeProblem(problem)}`);
  console.log(`Files: ${files.join(", ") || "none"}\nDependencies: ${dependencies.join(", ") || "none"}`);
  console.log(`Errors: ${errors}. Warnings: ${problems.length - errors}.`);
}
