import { basename, join, resolve } from "node:path";
import { describeProblem, editConfig, resolvePackage } from "makedock/project";
import { whyUnusable } from "../author/package-name.js";
import { simxIn } from "../author/simx-config.js";
import { diskFolder } from "../disk-folder.js";
import { readText, readTextIfAny } from "../files.js";
import type { DevSettings } from "./settings.js";

type AuthorPackage = NonNullable<DevSettings["authorPackage"]>;

/** A package for a page that is served from `url`. */
export function packageForUrl(url: string, name = "extension"): AuthorPackage {
  return {
    name,
    files: {
      "pxt.json": JSON.stringify({ name, dependencies: {}, files: [], extension: { url, label: name } }),
    },
  };
}

/** The package in a folder, with its extension served from `url`. A folder without a pxt.json is named after itself. */
export async function packageInFolder(folder: string, url: string): Promise<AuthorPackage> {
  let name = basename(resolve(folder));
  const text = await readTextIfAny(join(folder, "pxt.json"));
  if (text === undefined) return packageForUrl(url, whyUnusable(name) ? `my-${name}` : name);
  const { problems } = await resolvePackage(diskFolder(folder));
  const error = problems.find(({ severity }) => severity === "error");
  if (error) throw new Error(describeProblem(error));

  const simx = await simxIn(folder);
  let compiled: string[] = [];
  const config = editConfig(text, (edited) => {
    name = edited.name ?? name;
    compiled = edited.files;
    if (!simx) edited.extension = { ...edited.extension, url, localUrl: undefined };
  });
  const clash = whyUnusable(name);
  if (clash) throw new Error(`${join(folder, "pxt.json")}: ${clash}`);
  const contents = await Promise.all(
    compiled.map(async (file) => [file, await readText(join(folder, file))] as const),
  );
  const files = { ...Object.fromEntries(contents), "pxt.json": config };
  if (!simx) return { name, files };
  const test = (await readTextIfAny(join(folder, "test.ts"))) ?? "";
  return { name, files: { ...files, "test.ts": test }, simx: { ...simx, url } };
}
