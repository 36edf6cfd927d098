import { isJsonObject } from "../../../protocol/formats/json-file.js";
import { withoutByteOrderMark } from "../../../protocol/formats/text-encoding.js";
import type { ProjectFiles } from "../../host/contracts.js";

/** A `github:owner/repo/folder#tag` taken apart. The folder and the tag may be empty. */
export interface GitHubReference {
  repository: string;
  folder: string;
  tag: string;
}

export function parseGitHub(version: string): GitHubReference | undefined {
  const [, repository, folder = "", tag = ""] =
    /^github:([\w.-]+\/[\w.-]+?)(?:\.git)?(?:\/([^#?]*?))?\/?(?:#([^/:?#]*))?$/.exec(version.trim()) ?? [];
  const leavesItsPath = [repository, folder, tag].some((part) => part?.split("/").includes(".."));
  return repository && !leavesItsPath ? { repository, folder, tag } : undefined;
}

export function formatGitHub({ repository, folder, tag }: GitHubReference): string {
  return `github:${repository}${folder && `/${folder}`}${tag && `#${tag}`}`;
}

export const isRemote = (version: string): boolean => /^(github|pub):/.test(version);

export const isRelease = (tag: string): boolean => /^v?\d+\.\d+\.\d+/.test(tag);

/** A release or a commit always means the same files. A branch does not. */
export const isFixed = (tag: string): boolean => isRelease(tag) || /^[0-9a-f]{40}$/.test(tag);

/** Empty if it does not parse: whoever needs it whole reports that. */
export function looseConfig(files: Readonly<ProjectFiles>): Record<string, unknown> {
  try {
    const config: unknown = JSON.parse(withoutByteOrderMark(files["pxt.json"] ?? ""));
    return isJsonObject(config) ? config : {};
  } catch {
    return {};
  }
}

export interface Dependency {
  name: string;
  version: string;
}

export function dependenciesOf(files: Readonly<ProjectFiles>, field = "dependencies"): Dependency[] {
  const dependencies = looseConfig(files)[field];
  return Object.entries(isJsonObject(dependencies) ? dependencies : {}).map(([name, version]) => ({
    name,
    version: typeof version === "string" && version ? version : "*",
  }));
}

/** Undefined unless it is the files of a package. */
export function asPackage(value: unknown): ProjectFiles | undefined {
  if (!isJsonObject(value) || typeof value["pxt.json"] !== "string") return undefined;
  return Object.fromEntries(
    Object.entries(value).filter((entry): entry is [string, string] => typeof entry[1] === "string"),
  );
}

export function parsePackage(json: string | undefined): ProjectFiles | undefined {
  try {
    return asPackage(JSON.parse(json ?? ""));
  } catch {
    return undefined;
  }
}
