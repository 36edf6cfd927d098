import { MakeDockError } from "../../../protocol/errors.js";
import {
  isJsonObject,
  parseJsonFile,
  withoutByteOrderMark,
  type JsonObject,
} from "../../../protocol/formats/json-file.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { projectName } from "../../../protocol/support/loose-config.js";
import type { ProjectFiles } from "../../host/contracts.js";
import { dependenciesOf, isRemote } from "../../project/libraries/reference.js";
import { MAKECODE_LANGUAGES, programOf } from "../../project/program.js";
import { wrap } from "../../pxt/patch.js";
import { CONFIG, MAIN_BLOCKS, MAIN_PY, MAIN_TS } from "../files.js";
import type { Libraries } from "../messages.js";
import { blocksOnShow, fileOnShow, makecode, view } from "./internals.js";
import { definesBlocks } from "./starting/kept-definitions.js";
import { undefinedBlocks } from "./blocks/workspace.js";

/** Blockly wrote this namespace until 2019. */
const OLD_BLOCKS = /^\s*<xml xmlns="http:\/\/www\.w3\.org\/1999\/xhtml"/;

/** What a project without blocks starts with. MakeCode never finishes loading an empty file. */
export const EMPTY_BLOCKS =
  '<xml xmlns="https://developers.google.com/blockly/xml"><block type="pxt-on-start" x="0" y="0"></block><block type="device_forever" x="205" y="0"></block></xml>';

/** Makes these libraries packages that MakeCode holds, which it prefers to any download. */
export function addLibraries(libraries: Libraries): void {
  const target = makecode.pxt.appTarget;
  Object.assign(target.bundledpkgs, libraries);
  // MakeCode has the blocks of its own packages ready-made, and must not use those for another of the same name.
  target.bundleddirs = target.bundleddirs.filter(
    (folder) => !Object.hasOwn(libraries, folder.split("/").at(-1)!),
  );
  // It compiles the project to find the blocks of any other package, even of one that only declares an extension.
  for (const [name, files] of Object.entries(libraries)) {
    if (Object.keys(files).some(definesBlocks)) continue;
    target.bundleddirs.push(`empty/${name}`);
    makecode.pxt.getBundledApiInfo()[`empty/${name}`] = { apis: { byQName: {} } };
  }
}

/** Names the libraries that MakeCode would try to download. The host refuses most such projects before they come here. */
function missingLibraries(files: ProjectFiles): string[] {
  const held = makecode.pxt.appTarget.bundledpkgs;
  return dependenciesOf(files).flatMap(({ name, version }) =>
    isRemote(version) && !Object.hasOwn(held, name) ? name : [],
  );
}

function editorFor(files: ProjectFiles, preferred: unknown): string {
  const { language } = programOf(files);
  // An empty project can begin in any language.
  const isEmpty = language !== "python" && preferred !== "tsprj" && !files[MAIN_TS]?.trim();
  return MAKECODE_LANGUAGES[isEmpty || language === "micropython" ? "blocks" : language].editor;
}

/** The version that wrote the project, from which MakeCode knows which blocks and calls to bring up to date. */
function versionOf(files: ProjectFiles, config: JsonObject): string {
  const current = makecode.pxt.appTarget.versions.target;
  const stated = isJsonObject(config.targetVersions) ? config.targetVersions.target : undefined;
  if (typeof stated !== "string") return OLD_BLOCKS.test(files[MAIN_BLOCKS] ?? "") ? "0.0.0" : current;
  // It would refuse a later one outright. A block that it really lacks is caught below.
  return makecode.pxt.semver.majorCmp(stated, current) > 0 ? current : stated;
}

function checkBlocks(xml: string): void {
  if (new DOMParser().parseFromString(xml, "text/xml").querySelector("parsererror")) {
    throw new MakeDockError("invalid", english(str`${MAIN_BLOCKS} is damaged: it is not valid XML.`));
  }
  const types = undefinedBlocks(xml);
  if (types.length === 0) return;
  throw new MakeDockError(
    "unsupported",
    english(
      str`The project uses blocks that none of its packages defines: {${types}, list}. Add the package that has them.`,
    ),
  );
}

/** Opens the project in the language that it was last edited in. */
export async function openProject(stored: ProjectFiles): Promise<void> {
  const files = { ...stored };
  for (const name of [CONFIG, MAIN_BLOCKS, MAIN_PY])
    if (files[name]) files[name] = withoutByteOrderMark(files[name]);
  if (files[CONFIG] === undefined)
    throw new MakeDockError("invalid", english(str`The project has no ${CONFIG}.`));
  const config = parseJsonFile(CONFIG, files[CONFIG]);
  const missing = missingLibraries(files);
  if (missing.length > 0) {
    throw new MakeDockError(
      "unsupported",
      english(str`The project needs {${missing}, list} from the web, and holds no copy.`),
    );
  }

  const editor = editorFor(files, config.preferredEditor);
  const targetVersion = versionOf(files, config);
  files[MAIN_TS] ??= "";
  files[MAIN_BLOCKS] ||= editor === "blocksprj" ? EMPTY_BLOCKS : "";
  const listed: unknown[] = Array.isArray(config.files) ? config.files : [];
  const name = projectName(files);
  const target = makecode.pxt.appTarget;
  files[CONFIG] = JSON.stringify(
    {
      name,
      dependencies: {},
      ...config,
      files: [...new Set([MAIN_BLOCKS, ...listed, MAIN_TS])],
      preferredEditor: editor,
    },
    null,
    4,
  );

  wrap(makecode.E.pkg.EditorPackage.prototype, "buildAssetsAsync", async () => {});
  let loaded = "";
  const restore = wrap(view().blocksEditor, "loadBlockly", (original, xml) => original((loaded = xml)));
  await view().importProjectAsync({
    text: files,
    header: { name, editor, target: target.id, targetVersion, meta: {} },
  });
  restore();
  if (loaded) checkBlocks(loaded);
}

/** False if the code has errors or no form as blocks. The editor has then told the user so. */
export async function turnIntoBlocks(): Promise<boolean> {
  const { blocksEditor, textEditor } = view();
  await fileOnShow();
  if (view().editor === blocksEditor) return false;
  const restores: (() => void)[] = [];
  await new Promise<void>((resolve, reject) => {
    // MakeCode hands the work to its spinner alone, and after a failure that waits for the user's answer.
    let conversion: Promise<void> | undefined;
    restores.push(
      wrap(makecode.E.core, "showLoadingAsync", (original, id, text, work) => {
        if (id === "switchtoblocks") conversion = work;
        return original(id, text, work);
      }),
      wrap(textEditor, "showBlockConversionFailedDialog", (original, file) => {
        resolve();
        return original(file);
      }),
    );
    view()
      .openBlocksAsync()
      .then(() => conversion)
      .then(resolve, reject);
  }).finally(() => restores.forEach((restore) => restore()));
  if (view().state.currFile?.name !== MAIN_BLOCKS) return false;
  await blocksOnShow();
  return true;
}
