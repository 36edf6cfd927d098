// How an address that a user pastes becomes a package of the project.
import type { FileChanges, ProjectFiles } from "makedock/host";
import { english, str } from "../../../protocol/support/localize/english.js";
import { parseUrl } from "../../../protocol/support/url.js";
import { configChange, configOf } from "../app/catalogue.js";

/** An extension's files are named after it, so these would be the editor's own. */
const RESERVED = ["main", "pxt", "tsconfig"];

/** A package to add, and how the project names it. */
export interface Addition {
  name: string;
  version: string;
  /** The page, for a package that is made up here. */
  url?: string;
}

const slug = (text: string): string =>
  text
    .toLowerCase()
    .replace(/(%..|[^a-z0-9])+/g, "-")
    .replace(/^[-\d]+|-$/g, "");

/** A repository, as `owner/repo`, perhaps with a folder and a `#tag`. */
export function additionForRepository(path: string): Addition {
  const [, ...names] = path.split("#")[0]!.split("/");
  return { name: slug(names.join("-")).replace(/^pxt-/, "") || "extension", version: `github:${path}` };
}

/** @throws if the text is not the address of a page, or of a repository on GitHub. */
export function additionFor(typed: string): Addition {
  const text = typed.trim();
  const isLocal = /^(localhost|127\.0\.0\.1)[:/]/i.test(text);
  const hasScheme = !isLocal && /^[a-z][a-z+]*:/i.test(text);
  const url = parseUrl(hasScheme ? text : `${isLocal ? "http" : "https"}://${text}`);
  if (
    !url ||
    /\s/.test(text) ||
    !/^https?:$/.test(url.protocol) ||
    !(hasScheme || isLocal || url.hostname.includes("."))
  )
    throw new Error(
      english(str`"${text}" is not a web address. It should look like https://example.com/my-extension/.`),
    );
  const folders = url.pathname.split("/").filter((part) => part && !/^index\.html?$/i.test(part));
  if (/^(www\.)?github\.com$/.test(url.hostname)) {
    const [owner, repository, kind, tag] = folders;
    if (!repository)
      throw new Error(
        english("An address on GitHub must name a repository, as in github.com/owner/repository."),
      );
    const chosen = url.hash || (kind === "tree" && tag ? `#${tag}` : "");
    return additionForRepository(`${owner}/${repository.replace(/\.git$/, "")}${chosen}`);
  }
  // The host puts the extension's id there.
  url.hash = "";
  const name = slug(
    folders.at(-1)?.replace(/\.html?$/i, "") ?? url.hostname.replace(/^www\./, "").split(".")[0]!,
  );
  return { name: name || "extension", version: "*", url: url.href };
}

/** The name of the project's package that is this addition already, or else a name that nothing has. */
export function nameIn(files: Readonly<ProjectFiles>, addition: Addition, taken: readonly string[]): string {
  const { dependencies = {} } = configOf(files);
  const isSame = (name: string): boolean =>
    addition.url
      ? configOf({ "pxt.json": files[`pxt_modules/${name}/pxt.json`] ?? "" }).extension?.url === addition.url
      : dependencies[name] === addition.version;
  const isUsed = (name: string): boolean =>
    [...RESERVED, ...taken, ...Object.keys(dependencies)].includes(name) ||
    `pxt_modules/${name}/pxt.json` in files ||
    `${name.replace(/\W/g, "")}.ts` in files;
  let name = addition.name;
  for (let number = 2; !isSame(name) && isUsed(name); number++) name = `${addition.name}-${number}`;
  return name;
}

/** A page gets a package of its own inside the project, so that it travels with it. */
export function adding(files: Readonly<ProjectFiles>, { name, version, url }: Addition): FileChanges {
  const config = { name, dependencies: {}, files: [], extension: { url, label: name, namespace: "basic" } };
  return {
    ...configChange(files, ({ dependencies }) => (dependencies[name] ??= version)),
    ...(url && { [`pxt_modules/${name}/pxt.json`]: JSON.stringify(config, null, 4) }),
  };
}
