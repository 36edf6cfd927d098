import * as v from "valibot";
import type { Ability } from "./abilities.js";
import type { BoardStatus, EditorState, ExtensionFiles, FlashResult } from "./data.js";
import { bytes, colour, id, name, text, withinBytes } from "./fields.js";
import { LIMITS } from "./limits.js";
import type { Permission } from "./permissions.js";

/** MakeCode's older answers: 0 granted, 1 denied, 2 not available. */
export type LegacyPermissions = Record<"console" | "readUserCode", 0 | 1 | 2>;

/** The type of a reply's `resp`. Hosts are trusted, so it is not checked at run time. */
function reply<Resp>(): Resp {
  return undefined as Resp;
}

const ignored = v.optional(v.unknown());
const flag = v.optional(v.boolean());
const optionalText = v.optional(v.string());

interface ActionRow {
  request: v.GenericSchema;
  reply: unknown;
  /** What the host must be able to do. */
  ability?: Ability;
  /** Checked before the handler runs. A handler asks for any that depend on the request. */
  permission?: Permission;
}

/** The protocol's requests. The client's types, the host's validation and docs/protocol.md follow from here. */
export const ACTIONS = {
  /** Starts a session. With `port: true` the reply carries a private `MessagePort` for all that follows. */
  extinit: {
    request: v.nullish(v.object({ port: flag })),
    reply: reply<EditorState>(),
  },
  /** Reads the extension's own files. */
  extreadcode: {
    request: ignored,
    reply: reply<ExtensionFiles>(),
    ability: "readCode",
    permission: "ownFiles",
  },
  /**
   * Writes the extension's own files, all or nothing; an omitted one is kept. Adding packages needs the
   * permission `dependencies`. With `expectedJson`, fails with `conflict` if the stored JSON is another.
   */
  extwritecode: {
    request: v.pipe(
      v.object({
        code: text,
        json: text,
        jres: text,
        asm: text,
        expectedJson: optionalText,
        dependencies: v.nullish(
          v.pipe(
            v.record(name, v.pipe(v.string(), v.maxLength(LIMITS.nameLength))),
            v.maxEntries(LIMITS.dependencies),
          ),
        ),
      }),
      withinBytes("One write", LIMITS.writeBytes, ({ code, json, jres, asm }) => [code, json, jres, asm]),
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
    request: v.object({
      palette: v.optional(v.pipe(v.array(colour), v.maxLength(LIMITS.paletteColours))),
      removePackage: v.optional(name),
    }),
    reply: reply<undefined>(),
    ability: "configure",
    permission: "configure",
  },
  /** Reads every file of the project, by name. */
  extusercode: {
    request: ignored,
    reply: reply<Record<string, string>>(),
    ability: "userCode",
    permission: "readUserCode",
  },
  /**
   * Starts or stops serial output (permission `console`) and packets (`messages`). With no flag, starts serial.
   * With `replay`, serial output begins with what each source has printed in its current run.
   */
  extdatastream: {
    request: v.nullish(v.object({ serial: flag, console: flag, messages: flag, replay: flag })),
    reply: reply<undefined>(),
  },
  /** Older form: reports two permissions without asking the user. */
  extquerypermission: {
    request: ignored,
    reply: reply<LegacyPermissions>(),
  },
  /** Older form: asks for the permissions that are set, then reports both. */
  extrequestpermission: {
    request: v.nullish(v.object({ console: flag, readUserCode: flag })),
    reply: reply<LegacyPermissions>(),
  },
  /** Cancels the request with this id. If it can still be stopped, it fails with `cancelled`. */
  extcancel: {
    request: v.object({ id }),
    reply: reply<undefined>(),
    ability: "cancel",
  },
  /** Sends a packet to the running program. */
  extsendpacket: {
    request: v.pipe(
      v.object({ channel: name, data: bytes }),
      withinBytes("A packet", LIMITS.packetBytes, ({ data }) => [data]),
    ),
    reply: reply<undefined>(),
    ability: "sendPacket",
    permission: "sendPacket",
  },
  /** Saves a file to the user's computer, which a sandboxed frame cannot do itself. */
  extsavefile: {
    request: v.pipe(
      v.object({ name, data: v.union([v.string(), bytes]) }),
      withinBytes("A saved file", LIMITS.savedFileBytes, ({ data }) => [data]),
    ),
    reply: reply<undefined>(),
    ability: "saveFile",
    permission: "saveFile",
  },
  /** Connects a board, showing the browser's chooser if need be. */
  extconnect: {
    request: ignored,
    reply: reply<BoardStatus>(),
    ability: "connect",
    permission: "connect",
  },
  /** Flashes a hex or, without one, the built project (ability `build`). `board` refuses any other version. */
  extflash: {
    request: v.nullish(
      v.pipe(
        v.object({ hex: optionalText, board: v.optional(v.picklist(["V1", "V2"])) }),
        withinBytes("A hex", LIMITS.hexBytes, ({ hex }) => [hex]),
      ),
    ),
    reply: reply<FlashResult>(),
    ability: "flash",
    permission: "flash",
  },
  /** Offers to make the project's hex, for an extension that holds the program. The page then gets `extbuild`. */
  extofferprogram: {
    request: ignored,
    reply: reply<undefined>(),
    ability: "provideProgram",
  },
  /** Answers the `extbuild` with this id, with the hex or with why there is none. The reply tells how the flash went. */
  extprogram: {
    request: v.pipe(
      v.object({ id, hex: optionalText, error: optionalText, code: optionalText }),
      withinBytes("A hex", LIMITS.hexBytes, ({ hex, error }) => [hex, error]),
    ),
    reply: reply<FlashResult>(),
    ability: "provideProgram",
  },
  /** Says whether the page holds work that is not stored yet. While it does, leaving the editor is asked about. */
  extunsaved: {
    request: v.object({ unsaved: v.boolean() }),
    reply: reply<undefined>(),
    ability: "unsaved",
  },
  /** Writes text to the board's serial port. */
  extserialwrite: {
    request: v.pipe(
      v.object({ data: v.string() }),
      withinBytes("One serial write", LIMITS.serialLineBytes, ({ data }) => [data]),
    ),
    reply: reply<undefined>(),
    ability: "writeSerial",
    permission: "writeSerial",
  },
} satisfies Record<string, ActionRow>;

export type Action = keyof typeof ACTIONS;

/** What an extension sends as a request's `body`. */
export type RequestBody<A extends Action> = v.InferInput<(typeof ACTIONS)[A]["request"]>;

/** What the host answers in `resp`. */
export type ReplyBody<A extends Action> = (typeof ACTIONS)[A]["reply"];

export function actionRow(action: Action): ActionRow {
  return ACTIONS[action];
}
