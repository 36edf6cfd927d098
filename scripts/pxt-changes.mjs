import { readFileSync } from "node:fs";

const LIST = "host-sdk/pxt/changes.json";

/** Every change that we make to pxt, with its reason. */
export const changes = JSON.parse(readFileSync(new URL(`../${LIST}`, import.meta.url), "utf8"));

/** Whether the list has anything to change or check in this prebuilt file. */
export const isChanged = (file) => Object.values(changes).some((byFile) => file in byFile);

/** Code defines a function by an assignment, in an object, or as a method. A mere call is none of these. */
const defines = (text, name) =>
  new RegExp(`\\.${name} ?=[^=]|[{,]${name}:function|[{}; ]${name}\\([^()]*\\)\\{`).test(text);

/** One of pxt's prebuilt files, with our replacements made. Throws if anything that we change in it has gone. */
export function changed(file, text) {
  const fail = (problem, why) => {
    throw new Error(`pxt's ${file} ${problem}. ${LIST} changes it for this reason: ${why}`);
  };
  for (const [path, why] of Object.entries(changes.functions[file] ?? {})) {
    if (!defines(text, path.split(".").at(-1))) fail(`no longer defines ${path}`, why);
  }
  for (const [path, why] of Object.entries(changes.properties[file] ?? {})) {
    if (!new RegExp(`\\.${path.split(".").at(-1)}\\b`).test(text)) fail(`no longer uses ${path}`, why);
  }
  for (const { find, put, why } of changes.texts[file] ?? []) {
    const pattern = new RegExp(find, "g");
    const count = text.match(pattern)?.length ?? 0;
    if (count !== 1) fail(`matches /${find}/ ${count} times, not once`, why);
    text = text.replace(pattern, put);
  }
  return text;
}
