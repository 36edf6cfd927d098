import { mkdir, readdir } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { create as createTarball } from "tar";
import { scaffold, TARBALL, TEMPLATES, type Template } from "../author/scaffold.js";
import { UsageError } from "../command.js";
import { errorCode } from "../errors.js";
import { writeFiles } from "../files.js";
import { packageFolder } from "../installation.js";

/** What `makedock create --help` prints. */
export const help = `Usage: makedock create DIR [--template lit|react|vanilla]

Starts an extension in a new or empty folder: a page in TypeScript, its pxt.json, a test, and a
workflow for GitHub Pages.
It depends on a copy of this very MakeDock, which is put in DIR/vendor.

Options:
  --template NAME  What draws the page. Default: lit.`;

function packageName(folder: string): string {
  const name = basename(resolve(folder))
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^-|-$/g, "");
  // The rest cannot name a public package, or would collide with the editor's own files and packages.
  return /^[a-z]./.test(name) &&
    !["main", "pxt", "tsconfig", "makedock", "core", "radio", "microphone", "chart"].includes(name)
    ? name
    : `my-${name || "extension"}`;
}

/** Starts a new extension from a template. */
export async function run(args: string[]): Promise<void> {
  const {
    positionals: [folder, ...more],
    values: { template },
  } = parseArgs({ args, allowPositionals: true, options: { template: { type: "string", default: "lit" } } });
  if (!Object.hasOwn(TEMPLATES, template))
    throw new UsageError(
      `There is no template "${template}". Choose from: ${Object.keys(TEMPLATES).join(", ")}.`,
    );
  if (!folder || more.length > 0) throw new UsageError("create takes one folder.");
  const existing = await readdir(folder).catch((error: Error) =>
    errorCode(error) === "ENOENT" ? [] : Promise.reject(error),
  );
  if (existing.some((entry) => entry !== ".git"))
    throw new Error(`${folder}: the folder is not empty. Nothing was written.`);

  const name = packageName(folder);
  const files = new Map(
    Object.entries(scaffold(name, template as Template)).map(([file, text]) => [join(folder, file), text]),
  );
  for (const path of [...files.keys(), join(folder, TARBALL)])
    await mkdir(dirname(path), { recursive: true });
  await writeFiles(files);
  // A tarball, not a link: npm would run a linked package's build, and the folder could not move.
  await createTarball(
    { file: join(folder, TARBALL), cwd: packageFolder, prefix: "package", gzip: true, portable: true },
    ["package.json", "LICENSE", "dist", "docs"],
  );
  console.log(
    `Created ${name}. Next:\n\n  cd ${/\s/.test(folder) ? JSON.stringify(folder) : folder}\n  npm install\n  npm start`,
  );
}
