import { html } from "lit";
import { Trash2 } from "lucide";
import { english, str } from "../../../protocol/support/localize/english.js";
import { formats, msg } from "../../../protocol/support/localize/locale.js";
import { showDialog } from "../../sdk/lit/widgets/dialog.js";
import { iconButton } from "../../sdk/lit/widgets/icon.js";
import type { Notices } from "../../sdk/lit/widgets/notices.js";
import { restoreRecording } from "../live-recording.js";
import type { Recording } from "../model/recording.js";
import { readHead, type RecordingHead } from "../model/stored-recording.js";
import type { RecordingStore } from "../recording-store.js";
import { agreesToLose } from "./questions.js";

interface Choice {
  head: RecordingHead;
  deletes: boolean;
}

function whenOf({ start, end }: RecordingHead): string {
  const dates = new Intl.DateTimeFormat(formats(), { dateStyle: "medium", timeStyle: "short" });
  return dates.formatRange(start, Math.max(start, end));
}

async function choose(heads: RecordingHead[]): Promise<Choice | undefined> {
  const chosen = new AbortController();
  const renderRow = (head: RecordingHead): unknown =>
    html`<div class="row">
      <button class="spacer" @click=${() => chosen.abort({ head, deletes: false })}>${whenOf(head)}</button>
      ${iconButton(Trash2, msg(str`Delete ${whenOf(head)}`), () => chosen.abort({ head, deletes: true }))}
    </div>`;
  await showDialog({
    heading: msg("Earlier recordings"),
    body: html`<p class="muted">
        ${msg("This browser keeps what boards printed in tabs that are now closed.")}
      </p>
      ${heads.map(renderRow)}`,
    buttons: [{ label: msg("Cancel"), value: false }],
    signal: chosen.signal,
  });
  return chosen.signal.reason as Choice | undefined;
}

/** Lets the user delete what closed tabs have left, and gives the recording that they open. */
export async function chooseEarlier(
  store: RecordingStore,
  notices: Notices,
): Promise<{ name: string; recording: Recording } | undefined> {
  for (;;) {
    const heads = await store.earlier();
    const choice = heads.length > 0 ? await choose(heads) : undefined;
    if (!choice) return undefined;
    const { head, deletes } = choice;
    if (!deletes) {
      const recording = await notices.during(english("Reading the recording"), (task) =>
        restoreRecording(store, readHead(head), task),
      );
      return { name: whenOf(head), recording };
    }
    const loss = msg(str`What was recorded on ${whenOf(head)} is lost, unless you have exported it.`);
    if (await agreesToLose(msg("Delete the recording?"), loss, msg("Delete"))) await store.delete(head.id);
  }
}
