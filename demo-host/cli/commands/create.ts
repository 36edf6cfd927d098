import { readdir } from "node:fs/promises";
import { packageNameFor } from "../author/package-name.js";
import { scaffold, TEMPLATES, type Template } from "../author/scaffold.js";
import { vendorInto } from "../author/vendor.js";
import { readPathAndOptions, UsageError } from "../command.js";
import { errorCode } from "../errors.js";
import { writeFiles } from "../files.js";

/** What `makedock create --help` prints. */
export const help = `Usage: makedock create DIR [--template lit|react|vanilla|simx]

Starts an extension in a new or empty folder: a page in TypeScript, its pxt.json, a test, and a
workflow for GitHub Pages.
It depends on a copy of this very MakeDock, which is put in DIR/vendor. The demo editor is put in
DIR/.makedock, which git ignores.

Options:
  --template NAME  What draws the page. Default: lit.
                   simx starts a simulator extension instead: a library with blocks, and its page.`;

/** Starts a new extension from a template. */
export async function run(args: string[]): Promise<void> {
  const [folder, { template }] = readPathAndOptions(args, "create takes one folder.", {
    template: { type: "string", default: "lit" },
  });
  if (!Object.hasOwn(TEMPLATES, template))
    throw new UsageError(
      `There is no template "${template}". Choose from: ${Object.keys(TEMPLATES).join(", ")}.`,
    );
  const existing = await readdir(folder).catch((error: Error) =>
    errorCode(error) === "ENOENT" ? [] : Promise.reject(error),
  );
  if (existing.some((entry) => entry !== ".git"))
    throw new Error(`${folder}: the folder is not empty. Nothing was written.`);

  const { name, taken } = packageNameFor(folder);
  await writeFiles(folder, Object.entries(scaffold(name, template as Template)));
  await vendorInto(folder);
  if (taken) console.log(`The editor has its own "${taken}", so this package is named ${name}.`);
  console.log(
    `Created ${name}. Next:\n\n  cd ${/\s/.test(folder) ? JSON.stringify(folder) : folder}\n  npm install\n  npm start`,
  );
}
