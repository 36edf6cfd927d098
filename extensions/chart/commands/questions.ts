import { showDialog } from "../../sdk/lit/widgets/dialog.js";
import { madeByUser } from "../model/marks.js";
import type { Recording } from "../model/recording.js";
import type { Shown } from "../shown.js";

/** Asks before something goes for good. */
export function agreesToLose(heading: string, body: string, verb: string): Promise<boolean | undefined> {
  return showDialog({
    heading,
    body,
    buttons: [
      { label: "Keep", value: false },
      { label: verb, value: true, kind: "danger" },
    ],
  });
}

function describeMarks({ marks }: Recording): string {
  const { length } = madeByUser(marks);
  if (length === 0) return "";
  return length === 1 ? "your mark" : `your ${length} marks`;
}

/** Asks before a recording is cleared, and names what would go. */
export function agreesToClear(recording: Recording): Promise<boolean | undefined> {
  const parts = [
    `${recording.samples.toLocaleString("en")} samples`,
    describeMarks(recording),
    "the raw log",
  ];
  const list = new Intl.ListFormat("en-GB").format(parts.filter(Boolean));
  return agreesToLose(
    "Clear the recording?",
    `This deletes ${list}. What you have not exported is lost.`,
    "Clear",
  );
}

/** Asks before a file is closed, if that would lose marks. */
export async function agreesToClose({
  name,
  viewport,
  hasUnsavedMarks,
}: Shown): Promise<boolean | undefined> {
  const marks = hasUnsavedMarks && describeMarks(viewport.recording);
  return (
    !marks || agreesToLose(`Close ${name}?`, `You would lose ${marks}. An exported CSV keeps them.`, "Close")
  );
}
