// Brings a running board up to date over its prompt.
import { MakeDockError, toMakeDockError } from "../../sdk/common/shared.js";
import { matches, type BoardRecord } from "./board-record.js";
import { listFiles, removeFile, writeFile, type ListedFile } from "./board-storage.js";
import { isPython, type BoardFile } from "../../../host-sdk/micropython/files.js";
import type { Execute } from "./raw-repl.js";

interface SendPlan {
  /** Each with the version that the board has, where that is known. */
  writes: { file: BoardFile; old?: BoardFile }[];
  /** Modules that came from the project and have left it. They would otherwise still be imported. */
  removals: ListedFile[];
  /** What the writes would replace, and only the board has. */
  atRisk: ListedFile[];
}

function planSending(
  files: readonly BoardFile[],
  listed: readonly ListedFile[],
  record: BoardRecord,
): SendPlan {
  const writes: SendPlan["writes"] = [];
  const atRisk: ListedFile[] = [];
  for (const file of files) {
    const present = listed.find(({ name }) => name === file.name);
    if (present && matches(present, file)) continue;
    const old = present && record.copyOf(present);
    if (present && !old) {
      // Data that the program has changed, and the user has not, such as a best score.
      if (!isPython(file.name) && record.isUnedited(file)) continue;
      atRisk.push(present);
    }
    writes.push({ file, old });
  }
  const removals = listed.filter(
    (one) => isPython(one.name) && record.copyOf(one) && !files.some(({ name }) => name === one.name),
  );
  return { writes, removals, atRisk };
}

interface SendOptions {
  /** Called before anything is written, with what would be replaced and only the board has. Throw to stop. */
  confirm(atRisk: ListedFile[]): Promise<void>;
  /** Called between files, never inside one. Throw to stop there. */
  advance(fraction: number): Promise<void>;
}

async function carryOut(
  execute: Execute,
  { writes, removals }: SendPlan,
  advance: SendOptions["advance"],
): Promise<void> {
  for (const { name } of removals) await removeFile(execute, name);
  for (const [index, { file, old }] of writes.entries()) {
    if (index > 0) await advance(index / writes.length);
    await writeFile(execute, file, old).catch((error: unknown) => {
      if (!/OSError: (\[Errno )?28|ENOSPC/.test(toMakeDockError(error).message)) throw error;
      throw new MakeDockError(
        "limit",
        `The board has no room for ${file.name}. Flash puts only the project's files on it.`,
      );
    });
  }
}

/** Sends what differs from the board's files. It uses the board's variables, so start the conversation afresh. */
export async function sendChanges(
  execute: Execute,
  files: readonly BoardFile[],
  record: BoardRecord,
  { confirm, advance }: SendOptions,
): Promise<void> {
  const plan = planSending(files, await listFiles(execute), record);
  await confirm(plan.atRisk);
  // Should sending stop half-way, the board has some of the old files and some of the new.
  record.noteAlso(files);
  await carryOut(execute, plan, advance);
  record.noteSent(files);
}
