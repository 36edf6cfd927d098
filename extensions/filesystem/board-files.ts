import { html } from "lit";
import { MakeDockError, toMakeDockError } from "../common/shared.js";
import { showDialog } from "../ui/dialog.js";
import type { Notices } from "../ui/notices.js";
import type { BoardFile } from "./model/files.js";
import type { ListedFile, RawRepl } from "./model/raw-repl.js";

export function fetchAll(repl: RawRepl, listed: ListedFile[], notices: Notices): Promise<BoardFile[]> {
  return notices.during("Fetching the board's files", async ({ advance }) => {
    const files: BoardFile[] = [];
    for (const file of listed) {
      files.push({ name: file.name, data: await repl.fetch(file) });
      await advance(files.length / listed.length);
    }
    return files;
  });
}

/** Lets the user tick some of the files. */
export async function chooseAmong<Item extends ListedFile>(
  heading: string,
  items: Item[],
  verb: string,
  isTicked: (item: Item) => boolean,
): Promise<Item[]> {
  const ticked = new Set(items.filter(isTicked));
  const toggle = (item: Item): unknown => ticked.delete(item) || ticked.add(item);
  const agreed = await showDialog({
    heading,
    body: items.length
      ? html`${items.map((item) => html`<label class="row"><input type="checkbox" .checked=${ticked.has(item)} @change=${() => toggle(item)} />${item.name}<span class="muted">${item.size} bytes</span></label>`)}`
      : "There are none.",
    buttons: items.length
      ? [
          { label: "Cancel", value: false },
          { label: verb, value: true, kind: "primary" },
        ]
      : [{ label: "Close", value: false }],
  });
  return agreed ? items.filter((item) => ticked.has(item)) : [];
}

/**
 * Warns about files on the board that a flash would wipe, and gives those that the user wants kept. `flashed` is
 * what this page last put there, if it has put anything.
 */
export async function filesToRescue(
  repl: RawRepl,
  files: readonly BoardFile[],
  flashed: readonly BoardFile[] | undefined,
  signal: AbortSignal,
): Promise<ListedFile[]> {
  let unchecked = "";
  const listed = await repl.list().catch((error: unknown) => {
    const { code, message } = toMakeDockError(error);
    // Silence means that there is no MicroPython, and so no files.
    if (code !== "timeout") unchecked = message;
    return [];
  });
  const isKnown = ({ name, size }: ListedFile): boolean =>
    [...files, ...(flashed ?? [])].some(
      (file) => file.name === name && (file.data.length === size || (!flashed && name.endsWith(".py"))),
    );
  const atRisk = listed.filter((file) => !isKnown(file));
  if (atRisk.length === 0 && !unchecked) return [];

  const choice = await showDialog({
    heading: "Flashing wipes the board's files",
    body: unchecked
      ? `They could not be checked. ${unchecked}`
      : `Only the board has this: ${atRisk.map(({ name }) => name).join(", ")}.`,
    buttons: [
      { label: "Cancel", value: "" },
      { label: "Wipe them", value: "wipe", kind: "danger" },
      ...(unchecked ? [] : [{ label: "Fetch them first", value: "fetch", kind: "primary" as const }]),
    ],
    signal,
  });
  if (!choice) throw new MakeDockError("cancelled", "Flashing was cancelled.");
  return choice === "fetch" ? atRisk : [];
}
