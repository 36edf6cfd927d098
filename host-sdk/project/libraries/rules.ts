import { isHigherTag, isRelease, parseGitHub, type GitHubReference } from "./reference.js";

/** The `upgrades` of MakeCode's targetconfig.json, by repository in lower case. */
export type UpgradeRules = Record<string, string[]>;

function ruleFor(rules: UpgradeRules, { repository }: GitHubReference, kind: string): string | undefined {
  const own = Object.hasOwn(rules, repository.toLowerCase()) ? rules[repository.toLowerCase()]! : [];
  return own.find((rule) => rule.startsWith(`${kind}:`))?.slice(kind.length + 1);
}

/** `move:` names a repository's new home, and `min:` its oldest release that still works. */
export function upgraded(rules: UpgradeRules, reference: GitHubReference): GitHubReference {
  const moved = parseGitHub(`github:${ruleFor(rules, reference, "move")}`);
  if (moved) return upgraded(rules, { ...moved, folder: moved.folder || reference.folder });
  const oldest = ruleFor(rules, reference, "min");
  const isTooOld = oldest && isRelease(reference.tag) && isHigherTag(oldest, reference.tag);
  return isTooOld ? { ...reference, tag: oldest } : reference;
}

/** `dv:` names the versions of the board that a library does not build for, though its own pxt.json is silent. */
export function disabledVariants(rules: UpgradeRules, reference: GitHubReference): string[] | undefined {
  return ruleFor(rules, reference, "dv")?.split(",");
}
