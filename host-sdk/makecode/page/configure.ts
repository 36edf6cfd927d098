import { replace, wrap } from "../../pxt/patch.js";
import { makecode } from "./internals.js";
import { packagePicture } from "./package-pictures.js";

const here = (file: string): string => new URL(file, location.href).href;

const PICTURE = /^@cdnUrl@/;
const TEXTURE = /url\("\/static\/.*?\)/g;

/** What needs MakeCode's servers, a board or another project. */
const SWITCHED_OFF = [
  "print",
  "greenScreen",
  "selectLanguage",
  "timeMachine",
  "githubEditor",
  "immersiveReader",
  "importExtensionFiles",
  "preferWebUSBDownload",
  "scriptManager",
  "simScreenshot",
  "simGif",
];

function serveFromHere(): void {
  const folder = here(".");
  makecode.pxtConfig = {
    isStatic: true,
    relprefix: folder,
    workerjs: here("worker.js"),
    monacoworkerjs: here("monacoworker.js"),
    typeScriptWorkerJs: here("tsworker.js"),
    simUrl: here("simulator.html"),
    pxtCdnUrl: folder,
    commitCdnUrl: folder,
    blobCdnUrl: folder,
    cdnUrl: "",
    targetUrl: "",
    targetId: makecode.pxtTargetBundle.id,
  };
  makecode.MonacoPaths = { vs: here("vs"), "vs/loader": here("vs/loader.js") };
  makecode.MonacoEnvironment = { getWorkerUrl: () => here("monacoworker.js") };
  replace(makecode.pxt.Cloud, "downloadTargetConfigAsync", async () => ({}));
  replace(makecode.pxt.github, "cacheProjectDependenciesAsync", async () => {});
}

function trimTarget(): void {
  const { appTheme, cloud, colorThemeMap, compile, simulator } = makecode.pxtTargetBundle;
  // The logos are their owners' trademarks.
  for (const [key, value] of Object.entries(appTheme)) if (PICTURE.test(String(value))) delete appTheme[key];
  for (const theme of Object.values(colorThemeMap))
    theme.overrideCss &&= theme.overrideCss.replace(TEXTURE, "");
  for (const key of SWITCHED_OFF) appTheme[key] = false;
  Object.assign(appTheme, {
    organization: "",
    docMenu: undefined,
    tours: {},
    experiments: [],
    enabledFeatures: { blocksErrorList: {} },
    disableLiveTranslations: true,
    // Extensions go on recording and writing while the tab is in the background.
    dontSuspendOnVisibility: true,
  });
  Object.assign(cloud, { sharing: false, publishing: false, githubPackages: false, cloudProviders: {} });
  compile.webUSB = false;
  simulator.messageSimulators = {};
}

/** Through these keys, MakeCode's tabs take turns with its stored projects. Here each tab has its own. */
function keepSessionsApart(): void {
  const { storage } = makecode.pxt;
  const sessions = new Map<string, string>();
  const isSession = (key: string): boolean => key.startsWith("workspace");
  wrap(storage, "getLocal", (original, key) => (isSession(key) ? sessions.get(key) : original(key)));
  wrap(storage, "setLocal", (original, key, value) =>
    isSession(key) ? void sessions.set(key, value) : original(key, value),
  );
}

/** Its databases are only caches here, and a browser may refuse them to a frame from another site. */
function doWithoutDatabases(): void {
  const { prototype } = makecode.pxt.BrowserUtils.IDBWrapper;
  for (const name of ["openAsync", "getAsync", "setAsync", "deleteAsync", "deleteAllAsync"] as const)
    replace(prototype, name, async () => {});
  replace(prototype, "getAllAsync", async () => []);
}

/** MakeCode focuses itself whenever it loads something, which would take the keys from an extension. */
function leaveFocusWhereItIs(): void {
  let isPressed = false;
  addEventListener("pointerdown", () => (isPressed = true), true);
  addEventListener("pointerup", () => setTimeout(() => (isPressed = false)), true);
  for (const { prototype } of [HTMLElement, SVGElement]) {
    const { focus } = prototype;
    prototype.focus = function (options) {
      if (isPressed || document.hasFocus()) focus.call(this, options);
    };
  }
}

/** Makes MakeCode, before it starts, an editor that works alone and inside another page. */
export function configure(): void {
  serveFromHere();
  trimTarget();
  keepSessionsApart();
  doWithoutDatabases();
  leaveFocusWhereItIs();
  // The Extensions page asks for this: see changes.json.
  Object.assign(window, { packagePicture });
}
