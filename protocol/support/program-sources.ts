import { looseConfig } from "./loose-config.js";

/** Whether a change to this file can change a MakeCode program. Libraries may be kept in `.json` files. */
export const isCompiled = (name: string): boolean =>
  /\.(ts|py|jres|asm)$|(^|\/)pxt\.json$|package(d-extensions)?\.json$/i.test(name);

/** Equal for two sets of files that make the same program. An extension's settings, and the record of them, are no part of it. */
export function programSources(files: Readonly<Record<string, string>>): string {
  const isCode = (name: string): boolean => isCompiled(name) && name !== "pxt.json" && Boolean(files[name]);
  const { files: listed, ...config } = looseConfig(files);
  const order = Array.isArray(listed) ? listed.map(String).filter(isCode) : [];
  const code = Object.keys(files).filter(isCode).sort();
  return JSON.stringify([{ ...config, makedock: undefined }, order, code.map((name) => [name, files[name]])]);
}
