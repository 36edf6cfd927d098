import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { describeProblem, resolvePackage } from "makedock/project";
import { cutByAtlas } from "../../../extensions/sprite-editor/model/import/atlas.js";
import { decodePng } from "../../../extensions/sprite-editor/model/formats/png.js";
import {
  readFolderSettings,
  readSheetSettings,
} from "../../../extensions/sprite-editor/model/formats/sheet-settings.js";
import { isBuilt, SpritePackage } from "../../../extensions/sprite-editor/model/code/sprite-package.js";
import { LARGEST_PICTURE } from "../../../extensions/sprite-editor/model/picture.js";
import { copiesForBuild } from "../../../host-sdk/project/archive/project-in-folder.js";
import { readPathAndOptions } from "../command.js";
import { diskFolder } from "../disk-folder.js";
import { about, parseFile, readBytes, writeFiles } from "../files.js";

/** What `makedock buildsprites --help` prints. */
export const help = `Usage: makedock buildsprites DIR

Does what pxt buildsprites does. Run it in a package's folder: its pxt.json, or a dependency's, gives the palette.
For DIR and each folder in it that has a meta.json, it writes a .jres and a .ts file here.
The JSON beside a PNG may be the one that Aseprite exports with it.
A file in the way that it did not write is kept as NAME.bak. After an error, nothing is written.`;

async function findPalette(): Promise<string[]> {
  const { palette, problems } = await resolvePackage(diskFolder("."), {
    source: await copiesForBuild(diskFolder("."), () => []),
  });
  const cause = problems.find(({ field }) => !field || field === "palette");
  if (!palette)
    throw new Error(
      cause
        ? describeProblem(cause)
        : 'pxt.json: neither it nor a dependency that is at hand has a "palette".',
    );
  if (palette.length < 2 || palette.length > 16)
    throw new Error(`pxt.json: a "palette" has from 2 to 16 colours, and this has ${palette.length}.`);
  return palette;
}

const namesIn = (folder: string): string[] =>
  readdirSync(folder).sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));

/** Some disks and tools change the case of a name. */
function findFile(folder: string, names: string[], wanted: string): string | undefined {
  const name = names.includes(wanted)
    ? wanted
    : names.find((other) => other.toLowerCase() === wanted.toLowerCase());
  return name && join(folder, name);
}

/** Undefined for a folder without a meta.json. */
async function buildFolder(folder: string, palette: string[]): Promise<SpritePackage | undefined> {
  const names = namesIn(folder);
  const metaPath = findFile(folder, names, "meta.json");
  if (!metaPath) return undefined;
  const settings = await parseFile(metaPath, readFolderSettings);
  if (settings.xSpacing || settings.ySpacing)
    console.error(`warning: ${metaPath}: spacing is ignored here. Put it in the JSON file beside each PNG.`);
  const build = (keepsLetters: boolean): Promise<SpritePackage> =>
    addSheets(new SpritePackage(settings, palette, keepsLetters), folder, names);
  const sprites = await build(false).catch(async (error: Error) => {
    if ((error.cause as { code?: string } | undefined)?.code !== "conflict") throw error;
    const lettered = await build(true);
    console.error(
      `warning: ${folder}: with "_" for each letter outside ASCII, as in pxt, two names would be the same. So the names keep their letters.`,
    );
    return lettered;
  });
  for (const warning of sprites.warnings) console.error(`warning: ${join(folder, warning)}`);
  return sprites;
}

async function addSheets(sprites: SpritePackage, folder: string, names: string[]): Promise<SpritePackage> {
  // macOS leaves a "._" file beside each one on some disks.
  for (const name of names.filter((candidate) => /^[^.].*\.png$/i.test(candidate))) {
    const stem = name.slice(0, -4);
    const jsonPath = findFile(folder, names, `${stem}.json`);
    const { settings: own = {}, atlas } = jsonPath ? await parseFile(jsonPath, readSheetSettings) : {};
    const path = join(folder, name);
    await about(path, () => {
      const sheet = decodePng(readBytes(path, LARGEST_PICTURE));
      if (atlas) sprites.addFrames(stem, cutByAtlas(sheet, atlas));
      else sprites.addSheet(stem, sheet, own);
    });
  }
  return sprites;
}

/** Copies of the files that would be overwritten and hold other work, each under a name that is free. */
async function backupsFor(outputs: Map<string, string>): Promise<Map<string, Uint8Array>> {
  const backups = new Map<string, Uint8Array>();
  for (const [name, text] of outputs) {
    if (!statSync(name, { throwIfNoEntry: false })?.isFile()) continue;
    const old = await about(name, () => readBytes(name));
    if (String(old) === text || isBuilt(name, String(old))) continue;
    let backup = `${name}.bak`;
    for (let number = 2; existsSync(backup); number++) backup = `${name}.${number}.bak`;
    backups.set(backup, old);
  }
  return backups;
}

/** Turns folders of sprite sheets into `.jres` and `.ts` files. */
export async function run(args: string[]): Promise<void> {
  const [top] = readPathAndOptions(args, "buildsprites takes one folder.", {});
  const folders = [
    ...namesIn(top)
      .map((name) => join(top, name))
      .filter((path) => existsSync(`${path}/.`)),
    top,
  ];
  const palette = await findPalette();
  const outputs = new Map<string, string>();
  for (const folder of folders) {
    const sprites = await buildFolder(folder, palette);
    if (!sprites) continue;
    const { basename, files } = sprites;
    if (outputs.has(`${basename}.ts`))
      throw new Error(
        `${folder}: another folder writes ${basename}.ts too. Give each meta.json its own "basename".`,
      );
    for (const [name, text] of files) outputs.set(name, text);
  }
  if (outputs.size === 0) throw new Error(`${top}: there is no meta.json in it, or in a folder in it.`);
  const backups = await backupsFor(outputs);
  await writeFiles("", [...backups, ...outputs]);
  for (const name of backups.keys())
    console.error(`warning: a file in the way held other work. It is kept as ${name}.`);
  console.log(`Wrote ${[...outputs.keys()].join(", ")}.`);
}
