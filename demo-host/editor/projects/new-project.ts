import { html } from "lit";
import type { ProjectFiles } from "makedock/host";
import { askToConfirm } from "../../../extensions/sdk/lit/widgets/dialog.js";
import { watchForEnter } from "../../../protocol/support/page/enter-key.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { takeFromAddress } from "./address.js";
import { asPythonProject } from "./python-project.js";

const MAKECODE = { core: "*", radio: "*", microphone: "*" };
const FIRST_BLOCKS =
  '<xml xmlns="https://developers.google.com/blockly/xml"><block type="pxt-on-start" x="0" y="0"></block><block type="device_forever" x="220" y="0"></block></xml>';
const FIRST_CODE = "basic.forever(function () {\n\t\n})\n";

function project(config: object, files: ProjectFiles): ProjectFiles {
  return {
    ...files,
    "pxt.json": `${JSON.stringify({ name: "", ...config, files: Object.keys(files) }, null, 4)}\n`,
  };
}

const withArt = { dependencies: { ...MAKECODE, chart: "*", "sprite-editor": "*" } };

const EMPTY_PROJECTS = {
  Blocks: project(
    { ...withArt, preferredEditor: "blocksprj" },
    { "main.blocks": FIRST_BLOCKS, "main.ts": FIRST_CODE },
  ),
  JavaScript: project(
    { ...withArt, demo: { open: "chart" }, preferredEditor: "tsprj" },
    { "main.ts": FIRST_CODE },
  ),
  MicroPython: asPythonProject({}, ""),
};

/** The empty project that the page's address asks for, as with `?new=blocks`. It is asked for only once. */
export function takeNewProjectFromAddress(): ProjectFiles | undefined {
  const wanted = takeFromAddress("new")?.toLowerCase();
  return Object.entries(EMPTY_PROJECTS).find(([language]) => language.toLowerCase() === wanted)?.[1];
}

/** Asks for a name and a language. Undefined if the user cancels. */
export async function askForNewProject(
  suggestion: string,
): Promise<{ name: string; files: ProjectFiles } | undefined> {
  let name = suggestion;
  let files = EMPTY_PROJECTS.Blocks;
  const { entered, onKey } = watchForEnter();
  const agreed = await askToConfirm({
    heading: msg("New project"),
    body: html`<div class="stack" @keydown=${onKey}>
      <label class="stack"
        >${msg("Name")}<input
          .value=${name}
          maxlength="100"
          @focus=${({ target }: Event) => (target as HTMLInputElement).select()}
          @input=${({ target }: Event) => (name = (target as HTMLInputElement).value)}
      /></label>
      <div
        class="row"
        role="radiogroup"
        aria-label=${msg("Language", { id: "programming-language", desc: "Blocks, JavaScript or Python" })}
      >
        ${Object.entries(EMPTY_PROJECTS).map(
          ([language, empty]) =>
            html`<label class="row"
              ><input
                type="radio"
                name="language"
                ?checked=${empty === files}
                @change=${() => (files = empty)}
              />${language === "Blocks" ? msg("Blocks") : language}</label
            >`,
        )}
      </div>
    </div>`,
    yes: msg("Create"),
    signal: entered,
  });
  return agreed || entered.aborted ? { name: name.trim() || suggestion, files } : undefined;
}
