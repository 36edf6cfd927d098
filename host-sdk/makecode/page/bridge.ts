// Runs in the editor's page, after MakeCode's libraries and before the editor itself.
import { english } from "../../../protocol/support/localize/english.js";
import { isCompiled } from "../../../protocol/support/program-sources.js";
import { Rpc } from "../rpc.js";
import { MAIN_TS } from "../files.js";
import { GREETING, VERSION, type HostMethods, type PageMethods } from "../messages.js";
import { checkProgram } from "./check.js";
import { keepChoices } from "./choices.js";
import { configure } from "./configure.js";
import { redirectControls, setTheme, warn } from "./controls.js";
import { mendDiscarding } from "./discarding.js";
import type { Host } from "./host.js";
import { chooseLanguage, findLanguage, language } from "./language.js";
import { showNotice, translateThrough } from "./notice.js";
import { OpenFiles } from "./open-files.js";
import { addLibraries, openProject, turnIntoBlocks } from "./opening.js";
import { placeSimulator, showSimulator } from "./simulator/simulator-place.js";
import { Simulators } from "./simulator/simulator.js";
import { afterOpening, prepareQuickStart, quickly } from "./starting/quick-start.js";
import { makecodeStarted, watchLoading } from "./starting/startup.js";
import { Toolbox } from "./blocks/toolbox.js";
import { scrollToStart } from "./blocks/workspace.js";

const failure = watchLoading();
const started = makecodeStarted();
const { port1, port2 } = new MessageChannel();
let files: OpenFiles;
/** Writing `main.ts` from the blocks needs the compiler's worker. They can be edited meanwhile, but nothing is read. */
let mainWritten: Promise<void>;

const host: Host = new Rpc<HostMethods, PageMethods>(port1, {
  async open({ files: stored, libraries, theme, canDownload }) {
    await Promise.race([started, failure]);
    redirectControls(host, canDownload);
    simulators.attach();
    placeSimulator();
    toolbox.attach();
    keepChoices();
    setTheme(theme);
    addLibraries(libraries);
    await Promise.race([quickly(() => openProject(stored)), failure]);
    scrollToStart();
    files = new OpenFiles(host);
    mendDiscarding(files);
    mainWritten = Promise.race([files.keepIfRewritten(stored[MAIN_TS]), failure]);
    void Promise.all([afterOpening, mainWritten]).then(
      () => simulators.rerun(),
      () => "The host's first read reports it.",
    );
    return language;
  },
  read: () => mainWritten.then(() => files.read()),
  async write({ changes, libraries = {} }) {
    addLibraries(libraries);
    if (!(await files.write(changes))) return false;
    if (Object.keys(changes).some(isCompiled)) {
      simulators.rerun();
      toolbox.update();
    }
    return true;
  },
  check: checkProgram,
  async showBlocks() {
    await mainWritten;
    const code = (await files.read())[MAIN_TS];
    if (await turnIntoBlocks()) await files.keepIfRewritten(code);
  },
  setExtensions: (extensions) => toolbox.setExtensions(extensions),
  async showSimulator(isShown) {
    await showSimulator(isShown);
    simulators.rerun();
  },
  setTheme,
  findLanguage: (locale) => findLanguage(host, locale),
  excuseLanguage({ text, code, canDownload }) {
    const download = { label: english("Download it…"), run: () => host.tell("downloadStrings", code) };
    return showNotice(text, canDownload ? download : undefined);
  },
  warn,
  packet: (packet) => simulators.send(packet),
  serial: (text) => simulators.write(text),
});
const toolbox = new Toolbox(host);

// This page keeps no project, so it matters little who embeds it.
parent.postMessage({ type: GREETING, version: VERSION }, "*", [port2]);
const simulators = new Simulators(host);
configure();
prepareQuickStart();
translateThrough(host);
chooseLanguage(host);
