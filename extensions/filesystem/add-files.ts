import type { Firmware } from "../../host-sdk/micropython/micropython-hex.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { msg, translated } from "../../protocol/support/localize/locale.js";
import { showDialog } from "../sdk/lit/widgets/dialog.js";
import { readFile, readHexText } from "../sdk/lit/file-input.js";
import type { Notices } from "../sdk/lit/widgets/notices.js";
import type { FirmwareStore } from "./firmware-store.js";
import { readHexFile } from "./hex-worker-client.js";
import {
  besides,
  isPython,
  LARGEST_FILE,
  MAIN,
  namesOf,
  type BoardFile,
} from "../../host-sdk/micropython/files.js";
import { prepareFile, type Incoming } from "./model/incoming.js";
import { isOlder, moduleOf } from "./model/magic-comment.js";
import { named } from "./model/merge-files.js";

/** Files to add, and whether they replace all that are there. */
export interface Addition {
  added: BoardFile[];
  /** The files of a hex take the place of all others. */
  replacesAll: boolean;
  /** The MicroPython that those came with. */
  firmwares?: Firmware[];
}

const skip = (): { label: string; value: undefined } => ({ label: msg("Skip it"), value: undefined });

/** Its firmware is kept for boards that have none yet. */
export async function openHex(
  file: File,
  existing: readonly BoardFile[],
  firmwareStore: FirmwareStore,
  notices: Notices,
): Promise<Addition> {
  const { files, firmwares } = await notices.during(english(str`Reading ${file.name}`), async () =>
    readHexFile(await readHexText(file)),
  );
  await firmwareStore.keep(firmwares, false);
  if (files.length === 0) throw new Error(english("It holds MicroPython, but no files."));
  const replacesAll =
    existing.length === 0 ||
    (await showDialog({
      heading: msg(str`Open ${file.name}`),
      body: msg(str`It holds {${namesOf(files)}, list}. You have {${namesOf(existing)}, list}.`),
      buttons: [
        skip(),
        { label: msg("Add to my files"), value: false },
        { label: msg("Replace my files"), value: true, kind: "primary" },
      ],
    }));
  if (replacesAll === undefined) return { added: [], replacesAll: false };
  return {
    added: replacesAll ? files : besides(existing, files, "hex"),
    replacesAll,
    ...(replacesAll && { firmwares }),
  };
}

/** Asks what needs asking about a file. Gives it under its final name, or undefined to skip it. */
async function place(
  { file, module, nearMiss }: Incoming,
  existing: readonly BoardFile[],
  mayBeMain: boolean,
): Promise<BoardFile | undefined> {
  const current = named(existing, file.name);
  if (module) {
    const present = current && moduleOf(current);
    if (!present || !isOlder(module, present)) return file;
    return showDialog({
      heading: msg(str`Replace ${module.name} with an older version?`),
      body: msg(str`You have ${present.version}, and this is ${module.version}.`),
      buttons: [
        { label: msg(str`Keep ${present.version}`), value: undefined },
        { label: msg(str`Use ${module.version}`), value: file, kind: "danger" },
      ],
    });
  }
  const offersMain = isPython(file.name) && file.name !== MAIN && mayBeMain && !current;
  if (!offersMain && !nearMiss) return file;
  const asMain = { label: msg(str`Use as ${MAIN}`), value: { ...file, name: MAIN } };
  return showDialog({
    heading: nearMiss
      ? msg(str`${file.name} is not quite a module`)
      : msg(str`Is ${file.name} your main program?`),
    body: translated(nearMiss) ?? msg(str`The board runs ${MAIN}, which can import the other files.`),
    buttons: [
      skip(),
      { label: msg(str`Add as ${file.name}`), value: file },
      ...(offersMain ? [{ ...asMain, kind: nearMiss ? undefined : ("primary" as const) }] : []),
    ],
  });
}

/** What a dropped or picked file adds. `mayBeMain` is false once the same drop has brought a main program. */
export async function addFile(
  file: File,
  existing: readonly BoardFile[],
  mayBeMain: boolean,
): Promise<Addition> {
  const data = await readFile(file, LARGEST_FILE);
  const placed = await place(prepareFile(file.name, data), existing, mayBeMain);
  return { added: placed ? [placed] : [], replacesAll: false };
}
