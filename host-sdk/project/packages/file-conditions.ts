import { english, str } from "../../../protocol/support/localize/english.js";
import type { Problem } from "./config.js";
import type { LoadedPackage } from "./load-package.js";

/** What the conditions in `fileDependencies` are tested against. */
export interface Conditions {
  packages: ReadonlySet<string>;
  /** The target's id and its platform's. */
  targets: (string | undefined)[];
}

/** Those of `files` whose `fileDependencies` hold. A term that is not valid is reported, and false as in pxt. */
export function includedFiles(
  { config, file }: LoadedPackage,
  files: string[],
  { packages, targets }: Conditions,
  problems: Problem[],
): string[] {
  const conditions = new Map(Object.entries(config.fileDependencies ?? {}));
  return [...new Set(files)].filter((name) => {
    const holds = (term: string): boolean => {
      const [, negations = "", subject = ""] = /^([\s!]*)([^]*)$/.exec(term) ?? [];
      const word = subject.trim();
      const target = /^target:(\w+)$/.exec(word)?.[1];
      if (!target && !/^[\w-]+$/.test(word)) {
        const message = english(
          str`"${word}" is neither a package's name nor target:ID. Terms join with !, && and ||, without brackets.`,
        );
        problems.push({ severity: "error", file, field: `fileDependencies.${name}`, message });
      }
      return (
        (target ? targets.includes(target) : packages.has(word)) === (negations.split("!").length % 2 === 1)
      );
    };
    const condition = conditions.get(name)?.trim();
    // Every term is looked at, so that each faulty one is reported.
    return (
      !condition ||
      condition
        .split("||")
        .map((clause) => clause.split("&&").map(holds).every(Boolean))
        .some(Boolean)
    );
  });
}
