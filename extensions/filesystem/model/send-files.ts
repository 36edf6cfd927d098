// Brings a running board up to date over its prompt.
import { english, str } from "../../../protocol/support/localize/english.js";
import { MakeDockError, toMakeDockError } from "../../sdk/common/shared.js";
import { matches, mayLog, type BoardRecord } from "./board-record.js";
import {
  fingerprintOf,
  listFiles,
  onlyIfHolding,
  removeFile,
  Unconfirmed,
  writeFile,
  type ListedFile,
} from "./board-storage.js";
import { MAIN, type BoardFile } from "../../../host-sdk/micropython/files.js";
import type { Execute } from "./raw-repl.js";

interface SendPlan {
  /** Each with the version that the board has, where that is known. */
  writes: { file: BoardFile; old?: BoardFile }[];
  /** What is not the project's, and was not written by its program. */
  removals: ListedFile[];
  /** Of all that is replaced or removed, what the project has never had. */
  atRisk: ListedFile[];
  /** What the program wrote, which stays. */
  kept: ListedFile[];
  /** The board's program may have logged, and a V2's MicroPython clears the log when main.py is written. */
  clearsLog: boolean;
}

function planSending(
  files: readonly BoardFile[],
  listed: readonly ListedFile[],
  record: BoardRecord,
): SendPlan {
  const inProject = ({ name }: ListedFile): BoardFile | undefined => files.find((file) => file.name === name);
  // Such as a log, or a best score that the program has changed and the user has not.
  const kept = record
    .writtenByProgram(listed, files)
    .filter((one) => !inProject(one) || record.isUnedited(inProject(one)!));
  const writes = files.flatMap((file) => {
    const present = listed.find(({ name }) => name === file.name);
    if (present && (matches(present, file) || kept.includes(present))) return [];
    return { file, old: present && record.copyOf(present) };
  });
  const removals = listed.filter((one) => !inProject(one) && !kept.includes(one));
  return {
    writes,
    removals,
    kept,
    clearsLog: writes.some(({ file }) => file.name === MAIN) && mayLog(record.known(listed, files)),
    atRisk: record.unknown(listed, files).filter((one) => !kept.includes(one)),
  };
}

interface SendOptions {
  /**
   * Called before anything is written, with what would go that the project has never had. Throw to stop. If it adds
   * files to the project, it gives the new list. It is called again if the board holds other files than were expected.
   */
  confirm(atRisk: ListedFile[], clearsLog: boolean): Promise<readonly BoardFile[] | undefined>;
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
        english(str`The board has no room for ${file.name}. Flash puts only the project's files on it.`),
      );
    });
  }
}

async function sendTo(
  listed: readonly ListedFile[],
  execute: Execute,
  files: readonly BoardFile[],
  record: BoardRecord,
  { confirm, advance }: SendOptions,
): Promise<void> {
  const { atRisk, clearsLog } = planSending(files, listed, record);
  files = (await confirm(atRisk, clearsLog)) ?? files;
  const plan = planSending(files, listed, record);
  record.noteOurs(plan.writes.map(({ file }) => file));
  await carryOut(execute, plan, advance);
  record.noteSent(files, plan.kept.length > 0);
}

/**
 * Leaves the board with exactly these files, beside those that their program wrote.
 * It uses the board's variables, so start the conversation afresh.
 */
export async function sendChanges(
  execute: Execute,
  files: readonly BoardFile[],
  record: BoardRecord,
  options: SendOptions,
): Promise<void> {
  const likely = record.likelyFiles;
  if (likely) {
    const checked = onlyIfHolding(execute, likely);
    const listed = likely.map(({ name, data }) => ({
      name,
      size: data.length,
      fingerprint: fingerprintOf(data),
    }));
    try {
      const { writes, removals } = planSending(files, listed, record);
      // The check travels with the first change, if there is one.
      if (writes.length + removals.length === 0) await checked("");
      return await sendTo(listed, checked, files, record, options);
    } catch (error) {
      if (!(error instanceof Unconfirmed)) throw error;
    }
  }
  return sendTo(await listFiles(execute), execute, files, record, options);
}
