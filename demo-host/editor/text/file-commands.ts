import type { Project } from "makedock/host";
import { askForText } from "makedock/lit";
import { english, str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { configChange } from "../app/catalogue.js";
import { agreesToDelete } from "../widgets/prompts.js";

/** Asks for a name, and adds that file. Gives the name, or undefined if the user thinks better of it. */
export async function addFile(project: Project): Promise<string | undefined> {
  const name = await askForText(msg("New file"), msg("Name"), "custom.ts");
  if (name === undefined) return undefined;
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_. -]*\.\w+$/u.test(name))
    throw new Error(
      english(str`"${name}" cannot name a file. Use letters and digits, and an ending such as .ts.`),
    );
  await project.update((files) => {
    if (Object.keys(files).some((other) => other.toLowerCase() === name.toLowerCase()))
      throw new Error(english(str`There is a file ${name} already.`));
    return { [name]: "", ...configChange(files, (config) => config.files.push(name)) };
  });
  return name;
}

/** Asks, and then deletes a file and takes it out of `pxt.json`. */
export async function deleteFile(project: Project, name: string): Promise<void> {
  if (!(await agreesToDelete(msg(str`Delete ${name}?`)))) return;
  await project.update((files) => ({
    [name]: null,
    ...configChange(files, (config) => (config.files = config.files.filter((file) => file !== name))),
  }));
}
