import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { askToConfirm } from "../../sdk/lit/widgets/dialog.js";
import { madeByUser } from "../model/marks.js";
import type { Recording } from "../model/recording.js";
import type { Shown } from "../shown.js";

/** Asks before something goes for good. */
export function agreesToLose(heading: string, body: string, verb: string): Promise<boolean> {
  return askToConfirm({ heading, body, no: msg("Keep"), yes: verb, kind: "danger" });
}

/** Asks before a recording is cleared, and names what would go. */
export function agreesToClear(recording: Recording): Promise<boolean> {
  const { samples } = recording;
  const marks = madeByUser(recording.marks).length;
  const loss =
    marks > 0
      ? msg(
          str`This deletes {${samples}, plural, one {# sample} other {# samples}}, {${marks}, plural, one {your mark} other {your # marks}} and the raw log.`,
        )
      : msg(str`This deletes {${samples}, plural, one {# sample} other {# samples}} and the raw log.`);
  return agreesToLose(
    msg("Clear the recording?"),
    `${loss} ${msg("What you have not exported is lost.")}`,
    msg("Clear"),
  );
}

/** Asks before a file is closed, if that would lose marks. */
export async function agreesToClose({ name, viewport, hasUnsavedMarks }: Shown): Promise<boolean> {
  const marks = hasUnsavedMarks && madeByUser(viewport.recording.marks).length;
  return (
    !marks ||
    agreesToLose(
      msg(str`Close ${name}?`),
      msg(
        str`You would lose {${marks}, plural, one {your mark} other {your # marks}}. An exported CSV keeps them.`,
      ),
      msg("Close"),
    )
  );
}
