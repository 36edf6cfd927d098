import { english, str } from "../../../protocol/support/localize/english.js";
import { looseConfig } from "../../../protocol/support/loose-config.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { isHigherTag, isRelease, parseGitHub, type Dependency, type GitHubReference } from "./reference.js";

/** A library that a user has supplied, such as a download from GitHub. */
export interface LibraryCopy {
  /** Where its pxt.json was, such as `pxt-jacdac-1.9.32/button`. GitHub's folder names the repository and the tag. */
  path: string;
  /** Its `pxt.json`, and the files that this lists. */
  files: ProjectFiles;
}

/**
 * Gives copies for a library that a project names and does not carry. It may simply give all that it has, since the
 * one that fits best is taken. `version` is as in a pxt.json, such as `github:owner/repo#v1.0.0`.
 */
export type LibrarySource = (wanted: {
  name: string;
  version: string;
}) => readonly LibraryCopy[] | Promise<readonly LibraryCopy[]>;

/** `remark` says how the copy differs from what was asked for. */
export type LibraryFinder = (wanted: Dependency) => Promise<(LibraryCopy & { remark?: string }) | undefined>;

/** What GitHub puts after a repository's name in a zip, and a browser after that for a second download. */
const DOWNLOAD_ENDING = /^(?:[-#](master|main|v?\d[\w.-]*?|[0-9a-f]{7,40}))?(?:\.zip)?(?: ?\(\d+\))?$/;

const withoutV = (tag: string): string => tag.toLowerCase().replace(/^v(?=\d)/, "");
const textOf = (value: unknown): string => (typeof value === "string" ? value : "");

/** The evidence that a copy is the library that is wanted. */
interface Fit {
  copy: LibraryCopy;
  /** The version in its pxt.json. */
  version: string;
  hasName: boolean;
  hasRepository: boolean;
  hasOwner: boolean;
  hasTag: boolean;
}

function fitOf(copy: LibraryCopy, name: string, reference?: GitHubReference): Fit {
  const config = looseConfig(copy.files);
  const version = textOf(config.version);
  const ownName = textOf(config.name).toLowerCase();
  const hasName = ownName === name.toLowerCase();
  if (!reference) return { copy, version, hasName, hasRepository: false, hasOwner: false, hasTag: false };

  const [owner = "", repository = ""] = reference.repository.toLowerCase().split("/");
  const inside = reference.folder && `/${reference.folder.toLowerCase()}`;
  const path = `/${copy.path.toLowerCase()}`;
  const folders = path.endsWith(inside) ? path.slice(0, path.length - inside.length).split("/") : [];
  const root = folders.at(-1) ?? "";
  const ending = root.startsWith(repository) ? DOWNLOAD_ENDING.exec(root.slice(repository.length)) : null;
  // MakeCode writes this address at the top of each README.
  const pages = /([\w-]+)\.github\.io\/([\w.-]+)/.exec(copy.files["README.md"]?.toLowerCase() ?? "");
  const hasPages = !inside && pages?.[1] === owner && pages[2] === repository;
  return {
    copy,
    version,
    hasName: hasName || (!inside && ownName === repository),
    hasRepository: Boolean(ending) || hasPages,
    hasOwner: hasPages || folders.includes(owner),
    hasTag:
      Boolean(reference.tag) && [version, ending?.[1] ?? ""].map(withoutV).includes(withoutV(reference.tag)),
  };
}

const weightOf = ({ hasTag, hasRepository, hasOwner }: Fit): number =>
  4 * Number(hasTag) + 2 * Number(hasRepository) + Number(hasOwner);

function isBetter(fit: Fit, other: Fit): boolean {
  const lead = weightOf(fit) - weightOf(other);
  return lead === 0 ? isHigherTag(fit.version, other.version) : lead > 0;
}

function remarkOn({ copy, version, hasTag, hasRepository }: Fit, wanted: Dependency): string | undefined {
  const { repository, tag } = parseGitHub(wanted.version) ?? {};
  if (!repository || hasTag || (hasRepository && !tag)) return undefined;
  const release = tag && (isRelease(tag) ? tag : tag.slice(0, 12));
  const asked = release ? english(str`${release} of ${repository}`) : repository;
  const place = copy.path.replace(/(?<=\.zip)\/.*/i, "");
  const used = version ? english(str`version ${version} in ${place}`) : english(str`the copy in ${place}`);
  return hasRepository
    ? english(str`For ${wanted.name}, the project asks for ${asked}, and gets ${used}.`)
    : english(
        str`For ${wanted.name}, the project asks for ${asked}, and gets ${used}, which has the same name.`,
      );
}

/** Picks from a source the copy that fits a dependency best: by its tag, its repository, its owner, and then the newest. */
export function finderFor(source: LibrarySource): LibraryFinder {
  return async (wanted) => {
    const { name, version } = wanted;
    const fits = (await source({ name, version }))
      .map((copy) => fitOf(copy, name, parseGitHub(version)))
      .filter(({ hasName, hasRepository }) => hasName || hasRepository);
    if (fits.length === 0) return undefined;
    const best = fits.reduce((best, fit) => (isBetter(fit, best) ? fit : best));
    return { ...best.copy, remark: remarkOn(best, wanted) };
  };
}
