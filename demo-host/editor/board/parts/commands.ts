// What the buttons under the board do. Each changes the project's diagram.json, which the board then follows.
import { html } from "lit";
import type { BoardVersion, FileChanges, ProjectFiles } from "makedock/host";
import { showDialog, type DialogOptions } from "makedock/lit";
import { PART_NAMES } from "../../../../host-sdk/board/parts/names.js";
import { english, str } from "../../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../../protocol/support/localize/locale.js";
import { configChange } from "../../app/catalogue.js";
import { choiceOf, completed, partsIn } from "./choices.js";
import { withoutPart, withPart, withPartChanged } from "./diagram-edits.js";
import { DIAGRAM } from "./diagram-file.js";
import type { PartChoice } from "./kinds.js";
import type { Offer } from "./offers.js";
import "./part-form.js";
import type { PartForm } from "./part-form.js";
import type { ProjectParts } from "./project-parts.js";

type Edit = (text: string | undefined) => string;

/** MakeCode keeps only the files that pxt.json lists. */
function storing(files: Readonly<ProjectFiles>, text: string | undefined): FileChanges {
  const changes = { [DIAGRAM]: text ?? null };
  if (files["pxt.json"] === undefined) return changes;
  const config = configChange(files, (edited) => {
    if (text === undefined) edited.files = edited.files.filter((name) => name !== DIAGRAM);
    else if (!edited.files.includes(DIAGRAM)) edited.files.push(DIAGRAM);
  });
  return { ...changes, ...config };
}

/** @throws if the diagram is wrong, before the edit or after it. */
function edited(before: string | undefined, edit: Edit): string {
  partsIn(before);
  const after = edit(before);
  partsIn(after);
  return after;
}

async function store(parts: ProjectParts, message: string, edit: Edit): Promise<void> {
  let [before, after]: (string | undefined)[] = [];
  await parts.project.update((files) => {
    before = files[DIAGRAM];
    return storing(files, (after = edited(before, edit)));
  });
  if (after !== before) parts.noteEdit({ message, before, after: after! });
}

/** Shows the form until it is cancelled, or holds a choice that can be stored. */
async function ask(
  text: string | undefined,
  editFor: (choice: PartChoice) => Edit,
  settings: Pick<PartForm, "choice" | "others" | "version" | "asksForType">,
  dialog: Pick<DialogOptions<string>, "heading" | "buttons">,
): Promise<{ answer: string | undefined; choice: PartChoice }> {
  const form = Object.assign(document.createElement("md-part-form"), settings);
  form.classList.toggle("wide", settings.asksForType);
  form.refusalOf = (choice) => {
    const pins = Object.values(choice.pins).filter(Boolean);
    // A sonar with three pins has one for both.
    if (new Set(pins).size < pins.length && choice.type !== "wokwi-hc-sr04")
      return english("Its two sides need different pins.");
    if (choice.attrs.pixels === "") return english("Type the number of pixels.");
    try {
      edited(text, editFor(choice));
      return "";
    } catch (error) {
      return (error as Error).message;
    }
  };
  // Drawn first, so that the dialog finds a field to give the focus to.
  document.body.append(form);
  await form.updateComplete;
  for (;;) {
    const answer = await showDialog({ ...dialog, body: html`${form}` });
    if (answer !== "store" || !form.refusalOf(form.choice)) return { answer, choice: form.choice };
  }
}

const adding =
  (choice: PartChoice): Edit =>
  (text) =>
    withPart(text, choice);
const diagramOf = async ({ project }: ProjectParts): Promise<string | undefined> =>
  (await project.files())[DIAGRAM];
const ADDED = english("Part added.");

/** Asks for a part and its pins, and adds it. With `given`, the form starts from that. */
export async function addPart(parts: ProjectParts, version: BoardVersion, given?: PartChoice): Promise<void> {
  const text = await diagramOf(parts);
  const others = partsIn(text);
  const { answer, choice } = await ask(
    text,
    adding,
    { choice: completed(given ?? { type: "wokwi-led" }, others), others, version, asksForType: true },
    {
      heading: msg("Add a part"),
      buttons: [
        { label: msg("Cancel"), value: "" },
        { label: msg("Add"), value: "store", kind: "primary" },
      ],
    },
  );
  if (answer) await store(parts, ADDED, adding(choice));
}

/** Adds an offered part at once if the program says all about it, and else asks for the rest. */
export async function takeOffer(
  parts: ProjectParts,
  version: BoardVersion,
  { choice, isPlain }: Offer,
): Promise<void> {
  if (!isPlain) return addPart(parts, version, choice);
  await store(parts, ADDED, (text) => withPart(text, completed(choice, partsIn(text))));
}

/** Asks for a part's new pins and settings, or whether to remove it. */
export async function changePart(parts: ProjectParts, version: BoardVersion, id: string): Promise<void> {
  const text = await diagramOf(parts);
  const all = partsIn(text);
  const part = all.find((one) => one.id === id);
  if (!part) return;
  const before = choiceOf(part);
  // Another tab may have removed it while the form was open.
  const ifThere =
    (edit: (text: string) => string): Edit =>
    (now) => {
      if (partsIn(now).some((one) => one.id === id)) return edit(now!);
      throw new Error(english(str`The diagram no longer has ${id}.`));
    };
  const changing = (choice: PartChoice): Edit => ifThere((now) => withPartChanged(now, id, before, choice));
  const hasFields = Object.keys({ ...before.pins, ...before.attrs }).length > 0;
  const { answer, choice } = await ask(
    text,
    changing,
    { choice: before, others: all.filter((one) => one !== part), version, asksForType: false },
    {
      heading: `${translated(PART_NAMES[part.type])}: ${id}`,
      buttons: [
        { label: msg("Cancel"), value: "" },
        { label: msg("Remove"), value: "remove", kind: "danger" },
        ...(hasFields ? [{ label: msg("Save"), value: "store", kind: "primary" as const }] : []),
      ],
    },
  );
  if (answer === "store") await store(parts, english("Part changed."), changing(choice));
  if (answer === "remove")
    await store(
      parts,
      english("Part removed."),
      ifThere((now) => withoutPart(now, id)),
    );
}

/** Takes the last edit back, unless the diagram has changed since. */
export async function undo(parts: ProjectParts): Promise<void> {
  const { before, after } = parts.lastEdit!;
  await parts.project.update((files) => (files[DIAGRAM] === after ? storing(files, before) : {}));
  parts.noteEdit(undefined);
}
