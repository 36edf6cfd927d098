import { formatJsonLike, isJsonObject } from "../../protocol/formats/json-file.js";
import { looseJson } from "../../protocol/support/loose-config.js";
import { mergeLines } from "../../protocol/support/merge-lines.js";
import type { ProjectFiles } from "../host/contracts.js";
import { applyChanges, changedNames, fileText } from "../project/store/file-changes.js";
import { CONFIG, listingFiles, MAIN_BLOCKS, MAIN_FILES, nameForCopy } from "./files.js";

const CONFLICT = Symbol("conflict");

type Text = string | undefined;
type Versions<Value> = { base: Value; ours: Value; theirs: Value };

const same = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

/** Objects merge key by key, and lists as sets. Where both set one value differently, ours holds. */
function mergeJson({ base, ours, theirs }: Versions<unknown>, onConflict: () => void): unknown {
  if (same(ours, base)) return theirs;
  if (same(theirs, base) || same(theirs, ours)) return ours;
  if (isJsonObject(ours) && isJsonObject(theirs)) {
    const at = (object: unknown, key: string): unknown =>
      isJsonObject(object) && Object.hasOwn(object, key) ? object[key] : undefined;
    const entries = Object.keys({ ...ours, ...theirs }).map((key) => [
      key,
      mergeJson({ base: at(base, key), ours: at(ours, key), theirs: at(theirs, key) }, onConflict),
    ]);
    return Object.fromEntries(entries);
  }
  if (Array.isArray(ours) && Array.isArray(theirs)) {
    const has = (list: unknown, item: unknown): boolean =>
      Array.isArray(list) && list.some((other) => same(item, other));
    const kept: unknown[] = ours.filter((item) => has(theirs, item) || !has(base, item));
    return kept.concat(theirs.filter((item) => !has(ours, item) && !has(base, item)));
  }
  onConflict();
  return ours;
}

function mergeText({ base = "", ours, theirs }: Versions<Text>): Text | typeof CONFLICT {
  // An edit outlives a deletion.
  if (ours === undefined || theirs === undefined) return ours ?? theirs;
  return mergeLines(base, ours, theirs) ?? CONFLICT;
}

function mergeFile(name: string, versions: Versions<Text>): { text: Text; conflicts: boolean } {
  const { base, ours, theirs } = versions;
  if (ours === base || ours === theirs) return { text: theirs, conflicts: false };

  const [baseConfig, ourConfig, theirConfig] =
    name === CONFIG ? [base, ours, theirs].map((text) => looseJson(text)) : [];
  if (ours && ourConfig && theirConfig) {
    let conflicts = false;
    const merged = mergeJson(
      { base: baseConfig, ours: ourConfig, theirs: theirConfig },
      () => (conflicts = true),
    );
    return { text: formatJsonLike(ours, merged as typeof ourConfig), conflicts };
  }
  // Lines of XML that merge need not make blocks that fit.
  const text = name === MAIN_BLOCKS ? CONFLICT : mergeText(versions);
  return text === CONFLICT ? { text: ours, conflicts: true } : { text, conflicts: false };
}

/** The merged files, and the names of the copies that were made where both sides disagreed. */
export interface Merge {
  files: ProjectFiles;
  /** The files that hold their side of an edit which could not be joined with ours. */
  copies: string[];
}

/** Joins the changes that the editor (ours) and others (theirs) have made since both held `base`. */
export function mergeFiles({ base, ours, theirs }: Versions<Readonly<ProjectFiles>>): Merge {
  const results = new Map(
    changedNames(base, theirs).map((name) => [
      name,
      mergeFile(name, {
        base: fileText(base, name),
        ours: fileText(ours, name),
        theirs: fileText(theirs, name),
      }),
    ]),
  );
  // The three languages must go on telling one program.
  if (MAIN_FILES.some((name) => results.get(name)?.conflicts)) {
    for (const name of MAIN_FILES.filter((name) => results.has(name))) {
      results.set(name, { text: ours[name], conflicts: ours[name] !== theirs[name] });
    }
  }

  const changes = Object.fromEntries([...results].map(([name, { text }]) => [name, text ?? null]));
  const files = { ...applyChanges(ours, changes).files };
  const copies: string[] = [];
  for (const [name, { conflicts }] of results) {
    const text = fileText(theirs, name);
    if (!conflicts || text === undefined) continue;
    const copy = nameForCopy(name, "other", files);
    files[copy] = text;
    copies.push(copy);
  }
  if (files[CONFIG]) files[CONFIG] = listingFiles(files[CONFIG], copies);
  return { files, copies };
}
