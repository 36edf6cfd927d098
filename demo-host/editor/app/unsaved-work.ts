import type { ExtensionFrame } from "makedock/host";
import { showDialog } from "makedock/lit";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { sleep } from "../../../protocol/support/waiting.js";

/** An extension saves a quarter of a second after an edit. */
const PATIENCE = 2_000;

/** Waits a moment for these frames to store their work, and names those that have not. `others` names more such work. */
export async function whenSaved(frames: ExtensionFrame[], others: () => string[]): Promise<string[]> {
  const unsaved = (): string[] => [
    ...frames.filter((frame) => frame.unsaved).map(({ element }) => element.title),
    ...others(),
  ];
  const deadline = performance.now() + PATIENCE;
  while (unsaved().length > 0 && performance.now() < deadline) await sleep(50);
  return unsaved();
}

/** Whether these frames may be closed: their work is stored, or the user lets it go. */
export async function mayClose(
  frames: ExtensionFrame[],
  others: () => string[] = () => [],
): Promise<boolean> {
  const unsaved = await whenSaved(frames, others);
  return unsaved.length === 0 || agreesToLose(unsaved);
}

/** Asks whether the work in these files, extensions or projects may be lost. */
export async function agreesToLose(unsaved: string[]): Promise<boolean> {
  const answer = await showDialog({
    heading: msg("Some work is not saved"),
    body: msg(str`What is not saved in {${unsaved}, list} would be lost.`),
    buttons: [
      { label: msg("Go back"), value: false },
      { label: msg("Lose it"), value: true, kind: "danger" },
    ],
  });
  return answer ?? false;
}
