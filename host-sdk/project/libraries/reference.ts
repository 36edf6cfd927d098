import { isJsonObject } from "../../../protocol/formats/json-file.js";
import { looseConfig, looseJson } from "../../../protocol/support/loose-config.js";
import type { ProjectFiles } from "../../host/contracts.js";

/** A `github:owner/repo/folder#tag` taken apart. The folder and the tag may be empty. */
export interface GitHubReference {
  repository: string;
  folder: string;
  tag: string;
}

/** The parts of a `github:` version, or undefined if it is not a valid one. */
export function parseGitHub(version: string): GitHubReference | undefined {
  const [, repository, folder = "", tag = ""] =
    /^github:([\w.-]+\/[\w.-]+?)(?:\.git)?(?:\/([^#?]*?))?\/?(?:#([^/:?#]*))?$/.exec(version.trim()) ?? [];
  const leavesItsPath = [repository, folder, tag].some((part) => part?.split("/").includes(".."));
  return repository && !leavesItsPath ? { repository, folder, tag } : undefined;
}

/** A reference to GitHub as it stands in `pxt.json`. */
export function formatGitHub({ repository, folder, tag }: GitHubReference): string {
  return `github:${repository}${folder && `/${folder}`}${tag && `#${tag}`}`;
}

/** Whether a version names a library on the web. */
export const isRemote = (version: string): boolean => /^(github|pub):/.test(version);

/** Whether a tag is a version number, which unlike a branch does not change. */
export const isRelease = (tag: string): boolean => /^v?\d+\.\d+\.\d+/.test(tag);

/** A release or a commit always means the same files. A branch does not. */
export const isFixed = (tag: string): boolean => isRelease(tag) || /^[0-9a-f]{40}$/.test(tag);

const versionNumbers = (tag = ""): number[] =>
  /^v?(\d+)\.(\d+)\.(\d+)/.exec(tag)?.slice(1).map(Number) ?? [-1, 0, 0];

/** Any release is higher than a branch or a commit, and than its own previews. */
export function isHigherTag(tag: string | undefined, other: string | undefined): boolean {
  const theirs = versionNumbers(other);
  const difference = versionNumbers(tag)
    .map((number, index) => number - theirs[index]!)
    .find(Boolean);
  return difference ? difference > 0 : Boolean(tag && !tag.includes("-") && other?.includes("-"));
}

/** An entry of `dependencies` in a pxt.json. */
export interface Dependency {
  name: string;
  version: string;
  /** The library that names it. Absent if the project does. */
  neededBy?: string;
}

/** What a package's `pxt.json` lists under `field`, or nothing if that cannot be read. */
export function dependenciesOf(files: Readonly<ProjectFiles>, field = "dependencies"): Dependency[] {
  const dependencies = looseConfig(files)[field];
  return Object.entries(isJsonObject(dependencies) ? dependencies : {}).map(([name, version]) => ({
    name,
    version: typeof version === "string" && version ? version : "*",
  }));
}

/** The version that a project names for each package. */
export const versionsIn = (files: Readonly<ProjectFiles>): Record<string, string> =>
  Object.fromEntries(dependenciesOf(files).map(({ name, version }) => [name, version]));

/** Undefined unless it is the files of a package. */
export function asPackage(value: unknown): ProjectFiles | undefined {
  if (!isJsonObject(value) || typeof value["pxt.json"] !== "string") return undefined;
  return Object.fromEntries(
    Object.entries(value).filter((entry): entry is [string, string] => typeof entry[1] === "string"),
  );
}

/** A package from the JSON of its files, or undefined if that is damaged. */
export function parsePackage(json: string | undefined): ProjectFiles | undefined {
  return asPackage(looseJson(json));
}

/** Where each of these libraries can be had, for a message. */
export function addressesOf(libraries: Dependency[]): string {
  const addresses = libraries.map(({ version }) => {
    const reference = parseGitHub(version);
    if (!reference) return version.replace("pub:", "makecode.com/");
    return `github.com/${reference.repository}${reference.tag && ` (${reference.tag})`}`;
  });
  return [...new Set(addresses)].join(", ");
}
