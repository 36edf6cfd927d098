import type { ExtensionFrame } from "makedock/host";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { until } from "../../../protocol/support/waiting.js";
import { agreesToLose } from "../widgets/prompts.js";

/** An extension saves a quarter of a second after an edit. */
const PATIENCE = 2_000;

/** Waits a moment for these frames to store their work, and names those that have not. `others` names more such work. */
export async function whenSaved(frames: ExtensionFrame[], others: () => string[]): Promise<string[]> {
  const unsaved = (): string[] => [
    ...frames.filter((frame) => frame.unsaved).map(({ element }) => element.title),
    ...others(),
  ];
  await until(() => unsaved().length === 0, PATIENCE);
  return unsaved();
}

/** Whether these frames may be closed: their work is stored, or the user lets it go. */
export async function mayClose(
  frames: ExtensionFrame[],
  others: () => string[] = () => [],
): Promise<boolean> {
  const unsaved = await whenSaved(frames, others);
  return unsaved.length === 0 || agreesToLose(describeLoss(unsaved));
}

/** Says that the work in these files, extensions or projects would be lost. */
export const describeLoss = (unsaved: string[]): string =>
  msg(str`What is not saved in {${unsaved}, list} would be lost.`);
