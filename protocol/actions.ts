import type { Ability } from "./abilities.js";
import type { BoardStatus, EditorState, ExtensionFiles, FlashResult, ProgramFiles } from "./data.js";
import * as f from "./fields.js";
import { LIMITS } from "./limits.js";
import type { Permission } from "./permissions.js";
import { english } from "./support/localize/english.js";

/** MakeCode's older answers: 0 granted, 1 denied, 2 not available. */
export type LegacyPermissions = Record<"console" | "readUserCode", 0 | 1 | 2>;

/** The type of a reply's `resp`. Hosts are trusted, so it is not checked at run time. */
function reply<Resp>(): Resp {
  return undefined as Resp;
}

const text = f.nullish(f.string);
const flag = f.optional(f.boolean);
const optionalText = f.optional(f.string);
const optionalContent = f.optional(f.content);

interface ActionRow {
  request: f.Field<unknown>;
  reply: unknown;
  /** What the host must be able to do. */
  ability?: Ability;
  /** Checked before the handler runs. A handler asks for any that depend on the request. */
  permission?: Permission;
}

/** The protocol's requests. The client's types, the host's validation and docs/protocol.md follow from here. */
export const ACTIONS = {
  /**
   * Starts a session. With `port: true` the reply carries a private `MessagePort` for all that follows.
   * With `store: true` the page promises to answer `extstore`.
   */
  extinit: {
    request: f.nullish(f.object({ port: flag, store: flag })),
    reply: reply<EditorState>(),
  },
  /** Reads the extension's own files. */
  extreadcode: {
    request: f.ignored,
    reply: reply<ExtensionFiles>(),
    ability: "readCode",
    permission: "ownFiles",
  },
  /**
   * Writes the extension's own files, all or nothing; an omitted one is kept. Adding packages needs the
   * permission `dependencies`. With `expectedJson`, fails with `conflict` if the stored JSON is another.
   */
  extwritecode: {
    request: f.withinBytes(
      f.object({
        code: text,
        json: text,
        jres: text,
        asm: text,
        py: text,
        expectedJson: optionalText,
        dependencies: f.nullish(f.record(LIMITS.dependencies, f.shortString)),
      }),
      english("One write"),
      LIMITS.writeBytes,
      ({ code, json, jres, asm, py }) => [code, json, jres, asm, py],
    ),
    reply: reply<undefined>(),
    ability: "writeCode",
    permission: "ownFiles",
  },
  /**
   * Sets `palette` in `pxt.json`, or removes it if the list is empty. Removing a package that this extension did not
   * add needs the permission `removePackage`.
   */
  extconfigure: {
    request: f.object({
      palette: f.optional(f.list(LIMITS.paletteColours, f.colour)),
      removePackage: f.optional(f.name),
    }),
    reply: reply<undefined>(),
    ability: "configure",
    permission: "configure",
  },
  /** Reads every file of the project, by name. */
  extusercode: {
    request: f.ignored,
    reply: reply<Record<string, string>>(),
    ability: "userCode",
    permission: "readUserCode",
  },
  /** Says what the project's program is, with its files if it is MicroPython. The page then gets `extprogramchanged`. */
  extreadprogram: {
    request: f.ignored,
    reply: reply<ProgramFiles>(),
    ability: "readProgram",
    permission: "readUserCode",
  },
  /**
   * Changes files of a MicroPython program, all or nothing. A file without `data` is deleted. It fails with `conflict`
   * if a stored file is not the `expected` one, which is left out for a new file. An empty `firmware` removes it.
   */
  extwriteprogram: {
    request: f.withinBytes(
      f.object({
        files: f.list(
          LIMITS.programFiles,
          f.object({ name: f.name, data: optionalContent, expected: optionalContent }),
        ),
        firmware: optionalText,
      }),
      english("One write"),
      LIMITS.writeBytes,
      ({ files, firmware }) => [firmware, ...files.map(({ data }) => data)],
    ),
    reply: reply<undefined>(),
    ability: "writeProgram",
    permission: "writeProgram",
  },
  /** Has every open extension store its edits, for a page that is about to build the program by itself. */
  extstoreall: {
    request: f.ignored,
    reply: reply<undefined>(),
    ability: "readProgram",
    permission: "readUserCode",
  },
  /** Answers the `extstore` with this id. `stored` is false if the page still holds edits that it could not store. */
  extstored: {
    request: f.object({ id: f.id, stored: f.boolean }),
    reply: reply<undefined>(),
  },
  /**
   * Starts or stops serial output (permission `console`) and packets (`messages`). With no flag, starts serial.
   * With `replay`, serial output begins with what each source has printed in its current run.
   */
  extdatastream: {
    request: f.nullish(f.object({ serial: flag, console: flag, messages: flag, replay: flag })),
    reply: reply<undefined>(),
  },
  /** Older form: reports two permissions without asking the user. */
  extquerypermission: {
    request: f.ignored,
    reply: reply<LegacyPermissions>(),
  },
  /** Older form: asks for the permissions that are set, then reports both. */
  extrequestpermission: {
    request: f.nullish(f.object({ console: flag, readUserCode: flag })),
    reply: reply<LegacyPermissions>(),
  },
  /** Cancels the request with this id. If it can still be stopped, it fails with `cancelled`. */
  extcancel: {
    request: f.object({ id: f.id }),
    reply: reply<undefined>(),
    ability: "cancel",
  },
  /** Sends a packet to the running program. */
  extsendpacket: {
    request: f.withinBytes(
      f.object({ channel: f.name, data: f.bytes }),
      english("A packet"),
      LIMITS.packetBytes,
      ({ data }) => [data],
    ),
    reply: reply<undefined>(),
    ability: "sendPacket",
    permission: "sendPacket",
  },
  /** Saves a file to the user's computer, which a sandboxed frame cannot do itself. */
  extsavefile: {
    request: f.withinBytes(
      f.object({ name: f.name, data: f.content }),
      english("A saved file"),
      LIMITS.savedFileBytes,
      ({ data }) => [data],
    ),
    reply: reply<undefined>(),
    ability: "saveFile",
    permission: "saveFile",
  },
  /** Connects a board, showing the browser's chooser if need be. */
  extconnect: {
    request: f.ignored,
    reply: reply<BoardStatus>(),
    ability: "connect",
    permission: "connect",
  },
  /** Looks into the connected board's flash, without disturbing its program, and says whether it holds MicroPython. */
  extinspectboard: {
    request: f.ignored,
    reply: reply<{ microPython: boolean }>(),
    ability: "inspectBoard",
    permission: "writeSerial",
  },
  /** Flashes a hex or, without one, the built project (ability `build`). `board` refuses any other version. */
  extflash: {
    request: f.nullish(
      f.withinBytes(
        f.object({ hex: optionalText, board: f.optional(f.board) }),
        english("A hex"),
        LIMITS.hexBytes,
        ({ hex }) => [hex],
      ),
    ),
    reply: reply<FlashResult>(),
    ability: "flash",
    permission: "flash",
  },
  /** Offers to make the project's hex, for an extension that holds the program. The page then gets `extbuild`. */
  extofferprogram: {
    request: f.ignored,
    reply: reply<undefined>(),
    ability: "provideProgram",
  },
  /** Answers the `extbuild` with this id, with the hex or with why there is none. The reply tells how the flash went. */
  extprogram: {
    request: f.withinBytes(
      f.object({ id: f.id, hex: optionalText, error: optionalText, code: optionalText }),
      english("A hex"),
      LIMITS.hexBytes,
      ({ hex, error }) => [hex, error],
    ),
    reply: reply<FlashResult>(),
    ability: "provideProgram",
  },
  /** Says whether the page holds work that is not stored yet. While it does, leaving the editor is asked about. */
  extunsaved: {
    request: f.object({ unsaved: f.boolean }),
    reply: reply<undefined>(),
    ability: "unsaved",
  },
  /** Writes text to the serial ports of the board and the simulator. `sim` picks one: true for the simulator. */
  extserialwrite: {
    request: f.withinBytes(
      f.object({ data: f.string, sim: f.optional(f.boolean) }),
      english("One serial write"),
      LIMITS.serialLineBytes,
      ({ data }) => [data],
    ),
    reply: reply<undefined>(),
    ability: "writeSerial",
    permission: "writeSerial",
  },
} satisfies Record<string, ActionRow>;

/** The name of a request. */
export type Action = keyof typeof ACTIONS;

/** What an extension sends as a request's `body`. */
export type RequestBody<A extends Action> = ReturnType<(typeof ACTIONS)[A]["request"]>;

/** What the host answers in `resp`. */
export type ReplyBody<A extends Action> = (typeof ACTIONS)[A]["reply"];

/** An action's row, typed so that the fields that only some rows have can be read. */
export function actionRow(action: Action): ActionRow {
  return ACTIONS[action];
}
