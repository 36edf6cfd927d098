import { english, str } from "../../../protocol/support/localize/english.js";
import { readFile } from "../../sdk/lit/file-input.js";
import type { Notices, Task } from "../../sdk/lit/widgets/notices.js";
import { notLoaded, WorkerClient } from "../../../protocol/support/worker-client.js";
import { importFile, LARGEST_FILE } from "../model/files/file-import.js";
import type { Choices, Imported } from "../model/files/reading.js";
import type { Sheet } from "../model/files/workbook.js";
import type { Shown } from "../shown.js";
import { askDateOrder } from "./time-dialog.js";
import type { WorkbookWorker } from "./workbook.worker.js";

/** Reading goes on for this long before the page gets a turn. */
const TURN_MS = 25;

/** A file that has been read and is ready to show. */
export type Opened = Pick<Imported, "recording" | "remarks"> & Pick<Shown, "source">;

function readInWorker(bytes: Uint8Array, signal: AbortSignal): Promise<Sheet[]> {
  const worker = new Worker(new URL("./workbook.worker.js", import.meta.url), { type: "module" });
  const client = new WorkerClient<WorkbookWorker>(worker, notLoaded(english("The workbook reader")));
  signal.addEventListener("abort", () => client.stop(signal.reason));
  return client.call((api) => api.readWorkbook(bytes)).finally(() => client.stop());
}

function read(file: File, bytes: Uint8Array, choices: Choices, { advance, signal }: Task): Promise<Imported> {
  let lastTurn = performance.now();
  const advanceNowAndThen = async (done: number): Promise<void> => {
    if (performance.now() - lastTurn < TURN_MS) return;
    await advance(done);
    lastTurn = performance.now();
  };
  return importFile(file.name, bytes, advanceNowAndThen, {
    ...choices,
    readWorkbook: (workbook) => readInWorker(workbook, signal),
  });
}

/** Undefined if the user, asked about its dates, cancels. */
export async function openFile(file: File, choices: Choices, notices: Notices): Promise<Opened | undefined> {
  // Kept as a copy, since a file on a board that has been unplugged cannot be read again.
  let copy = file;
  const { recording, remarks, time, sheets } = await notices.during(
    english(str`Reading ${file.name}`),
    async (task) => {
      const bytes = await readFile(file, LARGEST_FILE);
      task.signal.throwIfAborted();
      copy = new File([bytes as Uint8Array<ArrayBuffer>], file.name);
      return read(file, bytes, choices, task);
    },
  );
  if (!time.ambiguousDate) return { recording, remarks, source: { file: copy, choices, time, sheets } };
  const dateOrder = await askDateOrder(file.name, time.ambiguousDate.example);
  return dateOrder && openFile(copy, { ...choices, dateOrder }, notices);
}
