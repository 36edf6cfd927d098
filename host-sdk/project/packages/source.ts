import { english, str } from "../../../protocol/support/localize/english.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { MakeDockError } from "../../../protocol/errors.js";
import { parseGitHub } from "../libraries/reference.js";
import { fileText } from "../store/file-changes.js";

/** A place that holds a package's files. */
export interface PackageFolder {
  /** Names the folder in messages, and tells it from all others. Empty for a project. */
  readonly path: string;
  /** Where it is served, if it is. An extension's relative `url` starts here. */
  readonly url?: string;
  /** Undefined if there is no such file. */
  read(file: string): Promise<string | undefined>;
  /** Another folder, for `file:` versions and `additionalFilePath`. */
  open?(relativePath: string): PackageFolder | Promise<PackageFolder>;
}

/** A dependency, with its version taken apart. */
export type PackageReference = { name: string } & (
  | { kind: "bundled" }
  | { kind: "file" | "workspace" | "pub" | "embed" | "pkg"; id: string }
  | { kind: "github"; repository: string; folder: string; tag?: string }
);

/** Finds a package, or gives undefined. Each name is first asked for as `bundled`, which wins over any version. */
export type PackageSource = (
  reference: PackageReference,
) => PackageFolder | undefined | Promise<PackageFolder | undefined>;

/** Where a dependency's version says that its package is, or undefined if it makes no sense. */
export function parseVersion(name: string, version: string): PackageReference | undefined {
  if (version === "" || version === "*") return { name, kind: "bundled" };
  const { repository, folder = "", tag } = parseGitHub(version) ?? {};
  if (repository)
    return { name, kind: "github", repository: repository.toLowerCase(), folder, tag: tag || undefined };
  const [, kind, id] = /^(file|workspace|pub|embed|pkg):(.+)$/.exec(version) ?? [];
  return id ? { name, kind: kind as "file", id } : undefined;
}

/** A package, or a project, from its files. */
export function memoryFolder(files: Readonly<ProjectFiles>, path = ""): PackageFolder {
  return { path, read: async (file) => fileText(files, file) };
}

/** Bundled packages from their files, by name: the shape of `bundledpkgs` in a MakeCode target. */
export function memoryPackages(packages: Readonly<Record<string, ProjectFiles>>): PackageSource {
  return ({ name }) => (Object.hasOwn(packages, name) ? memoryFolder(packages[name]!, name) : undefined);
}

const FETCH_TIMEOUT = 30_000;

/** Bundled packages that a web server has in folders of these names, such as MakeDock's `dist/extensions/`. */
export function servedPackages(baseUrl: string, names: readonly string[]): PackageSource {
  const read = async (url: URL): Promise<string | undefined> => {
    const response = await fetch(url, { signal: AbortSignal.timeout(FETCH_TIMEOUT) }).catch(
      (cause: unknown) => {
        throw new MakeDockError("failed", english(str`${url.href} could not be reached.`), { cause });
      },
    );
    // A server in trouble says nothing about whether the file exists.
    if (response.status >= 500 || response.status === 429)
      throw new MakeDockError("failed", english(str`${url.href} was answered with ${response.status}.`));
    if (!response.ok) return undefined;
    const { decodeText } = await import("../../../protocol/formats/text-encoding.js");
    return decodeText(new Uint8Array(await response.arrayBuffer()));
  };
  return ({ name }) => {
    if (!names.includes(name)) return undefined;
    const url = new URL(`${baseUrl.replace(/\/?$/, "/")}${name}/`, globalThis.document?.baseURI).href;
    return { path: name, url, read: (file) => read(new URL(file, url)) };
  };
}
