import { html } from "lit";
import { watchForEnter } from "../../../protocol/support/page/enter-key.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { MakeDockError } from "../../sdk/common/shared.js";
import { showDialog } from "../../sdk/lit/widgets/dialog.js";
import { checkbox, numberOf, valueOf } from "../../sdk/lit/widgets/fields.js";
import { MOST_MARKS, withMark, type Mark } from "../model/marks.js";
import type { Recording } from "../model/recording.js";
import { secondsOf } from "../views/time-axis.js";

const LONGEST_NAME = 80;

async function ask(recording: Recording, mark: Mark, isNew: boolean): Promise<Mark | "delete" | undefined> {
  const edited: Mark = { time: mark.time, name: mark.name, startsRun: mark.startsRun, origin: mark.origin };
  const { entered, onKey } = watchForEnter();
  const setTime = (seconds: number): void => {
    edited.time = Number.isFinite(seconds) ? recording.zero + 1000 * seconds : mark.time;
  };
  const choice = await showDialog({
    heading: isNew ? msg("Mark this moment") : msg("Change the mark"),
    body: html`<div class="stack" @keydown=${onKey}>
      <label class="row">
        ${msg("Name")}
        <input
          class="spacer"
          maxlength=${LONGEST_NAME}
          .value=${mark.name}
          @input=${(event: Event) => (edited.name = valueOf(event).trim())}
        />
      </label>
      <label class="row">
        ${msg("Seconds")}
        <input
          class="spacer"
          type="number"
          step="any"
          .value=${String(secondsOf(recording, mark.time))}
          @input=${(event: Event) => setTime(numberOf(event))}
        />
      </label>
      ${checkbox(msg("A new run starts here"), mark.startsRun, (starts) => (edited.startsRun = starts))}
    </div>`,
    buttons: [
      ...(isNew ? [] : [{ label: msg("Delete"), value: "delete", kind: "danger" as const }]),
      { label: msg("Cancel"), value: "" },
      { label: msg("Save"), value: "save", kind: "primary" },
    ],
    signal: entered,
  });
  if (choice === "delete") return choice;
  return choice === "save" || entered.aborted ? edited : undefined;
}

/** Lets the user add a mark at a time, or change one. Gives what they did, if anything. */
export async function editMark(
  recording: Recording,
  target: Mark | number,
): Promise<"saved" | "deleted" | undefined> {
  const isNew = typeof target === "number";
  if (isNew && recording.marks.length >= MOST_MARKS)
    throw new MakeDockError("limit", english(str`A recording takes ${MOST_MARKS} marks. Delete one first.`));
  const result = await ask(recording, isNew ? { time: target, name: "", startsRun: false } : target, isNew);
  if (!result) return undefined;
  const others = recording.marks.filter((mark) => mark !== target);
  recording.marks = result === "delete" ? others : withMark(others, result);
  return result === "delete" ? "deleted" : "saved";
}
