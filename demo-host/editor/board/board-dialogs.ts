import { html, type TemplateResult } from "lit";
import type { BoardVersion } from "makedock/host";
import { pickFiles, showDialog } from "makedock/lit";
import { askToConfirm } from "../../../extensions/sdk/lit/widgets/dialog.js";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { readTextFile } from "../app/files/disk.js";
import type { DemoBoard } from "./demo-board.js";
import type { BoardEditor } from "./board-editor.js";
import { exampleProgram, isMicroPython, projectProgram, type BoardProgram } from "./board-program.js";
import { selectField } from "../../../extensions/sdk/lit/widgets/select-field.js";

const HEX_FILE = "hex";

async function programsByGroup(
  { store, builder, examples }: BoardEditor,
  firstHex: string | undefined,
): Promise<Record<string, BoardProgram[]>> {
  const projects = (await store.list()).filter(({ problem }) => !problem);
  return {
    [msg("Board 1")]: firstHex
      ? [{ name: msg("A copy of board 1's program"), build: async () => firstHex }]
      : [],
    [msg("Your projects")]: projects.map(({ id, name }) =>
      projectProgram(builder, name, async () => (await store.get(id)).files()),
    ),
    [msg("Examples")]: Object.values(examples)
      .filter((files) => !isMicroPython(files))
      .map((files) => exampleProgram(builder, files)),
  };
}

/** Asks which program an added board is to run and, for a new board, which version it is. */
export async function askForProgram(
  editor: BoardEditor,
  firstHex: string | undefined,
  board?: DemoBoard,
): Promise<{ program: BoardProgram; version: BoardVersion } | undefined> {
  const groups = Object.entries(await programsByGroup(editor, firstHex)).filter(
    ([, some]) => some.length > 0,
  );
  const programs = groups.flatMap(([, members]) => members);
  let chosen = "0";
  let version = board?.device.version ?? "V2";
  const option = (value: string | number, label: string): TemplateResult =>
    html`<option value=${value}>${label}</option>`;
  const programOptions = groups.map(
    ([label, members]) =>
      html`<optgroup label=${label}>
        ${members.map((program) => option(programs.indexOf(program), program.name))}
      </optgroup>`,
  );
  const versionOptions = [option("V2", msg("Virtual V2")), option("V1", msg("Virtual V1"))];
  const agreed = await askToConfirm({
    heading: board ? msg("Flash this board") : msg("Add a board"),
    body: html`<p class="muted">
        ${board ? msg("This replaces its program, and any file that the program has made.") : msg("It runs a program of its own, and hears the other virtual boards by radio.")}
      </p>
      ${selectField(msg("Program"), [programOptions, option(HEX_FILE, msg("A hex file…"))], (value) => (chosen = value))}
      ${board ? "" : selectField(msg("Version"), versionOptions, (value) => (version = value as BoardVersion))}`,
    yes: board ? msg("Flash it") : msg("Add"),
  });
  if (!agreed) return undefined;
  const program = chosen === HEX_FILE ? await askForHex() : programs[Number(chosen)];
  return program && { program, version };
}

async function askForHex(): Promise<BoardProgram | undefined> {
  const [file] = await pickFiles({ accept: ".hex" });
  return file && { name: file.name, build: () => readTextFile(file) };
}

/** Resolves to whether the board may go. */
export async function agreesToRemove(number: number, { program, element }: DemoBoard): Promise<boolean> {
  if (!program && !element.hasUnsavedLog) return true;
  const answer = await showDialog({
    heading: msg(str`Remove board ${number}?`),
    body: `${msg("Its program goes with it, and so does any file that the program has made.")} ${element.hasUnsavedLog ? msg("Its data log has not been saved.") : ""}`,
    buttons: [
      { label: msg("Keep"), value: "keep" },
      ...(element.hasUnsavedLog ? [{ label: msg("Save the log and remove"), value: "save" }] : []),
      { label: msg("Remove"), value: "remove", kind: "danger" as const },
    ],
  });
  if (answer === "save") element.saveLogs();
  return answer === "save" || answer === "remove";
}
