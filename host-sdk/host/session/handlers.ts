import type { Ability } from "../../../protocol/abilities.js";
import {
  actionRow,
  type Action,
  type LegacyPermissions,
  type ReplyBody,
  type RequestBody,
} from "../../../protocol/actions.js";
import { MakeDockError } from "../../../protocol/errors.js";
import { refuse } from "../../../protocol/support/refuse.js";
import type { ValidRequest } from "../../../protocol/validate.js";
import { offers } from "./abilities.js";
import type { Conversation } from "./conversation.js";
import { download, safeFileName } from "../../../protocol/support/page/download.js";
import type { BasicDevice } from "../contracts.js";
import type { PendingRequest } from "./pending-request.js";
import type { PermissionGate } from "./permission-gate.js";
import { writeSerial } from "./serial-write.js";

type Outcome<A extends Action> = ReplyBody<A> extends undefined ? void : ReplyBody<A>;
type Handler<A extends Action> = (
  body: RequestBody<A>,
  session: Conversation,
  request: PendingRequest,
) => Outcome<A> | Promise<Outcome<A>>;

function legacyPermissions(gate: PermissionGate): LegacyPermissions {
  return {
    console: gate.get("console") === "allow" ? 0 : 1,
    readUserCode: gate.get("readUserCode") === "allow" ? 0 : 1,
  };
}

/** `handle` has checked that there is one. */
const deviceOf = ({ frame }: Conversation): BasicDevice => frame.options.device!;

const HANDLERS: { [A in Action]: Handler<A> } = {
  extinit: (_body, { frame }) => frame.state(),
  extreadcode: (_body, { frame }) => frame.storage.read(),
  extwritecode: (body, { frame }, request) => frame.storage.write(body, request),
  extconfigure: (body, { frame }, request) => frame.storage.configure(body, request),
  extusercode: (_body, { frame }) => frame.storage.allFiles(),
  extwriteprogram: (body, { frame }) => frame.storage.writeProgram(body),
  extstoreall: async (_body, { frame }) => void (await frame.flasher.files()),
  extstored: ({ id, stored }, session) => session.noteStored(id, stored),

  extreadprogram(_body, session) {
    session.followProgram();
    return session.frame.storage.readProgram();
  },

  async extdatastream(body, session, request) {
    const { frame, subscriptions } = session;
    const messages = body?.messages;
    const wanted = {
      console: body?.serial ?? body?.console ?? (messages === undefined || undefined),
      messages,
    };
    const streams = ["console", "messages"] as const;
    for (const stream of streams) {
      if (wanted[stream] && frame.permissions.get(stream) !== "allow")
        await frame.permissions.require(stream, request);
    }
    const wasListening = subscriptions.console;
    for (const stream of streams) subscriptions[stream] = wanted[stream] ?? subscriptions[stream];
    if (body?.replay && !wasListening) session.replaySerial();
  },

  extquerypermission: (_body, { frame }) => legacyPermissions(frame.permissions),

  async extrequestpermission(body, { frame }, request) {
    for (const permission of ["console", "readUserCode"] as const) {
      // A refusal is an answer here, not an error.
      if (body?.[permission])
        await frame.permissions.require(permission, request).catch(() => request.signal.throwIfAborted());
    }
    return legacyPermissions(frame.permissions);
  },

  extcancel: ({ id }, session) => session.cancel(id),

  async extsendpacket({ channel, data }, { frame }) {
    await frame.options.onPacket?.({ source: frame.name, channel, data });
  },

  async extsavefile({ name, data }, { frame }) {
    await (frame.options.saveFile ?? download)({ name: safeFileName(name), data });
  },

  async extconnect(_body, session, request) {
    request.onProgress({ stage: "connecting" });
    await request.unlessCancelled(deviceOf(session).connect({ signal: request.signal }));
    return { ...deviceOf(session).status };
  },

  extinspectboard: async (_body, session) => ({ microPython: await deviceOf(session).holdsMicroPython!() }),
  extflash: (body, { frame }, request) => frame.flasher.flash(body, frame, request),
  extofferprogram: (_body, session) => session.offerProgram(),

  extprogram(body, { provider }) {
    if (!provider) refuse("This page has not offered a program.");
    return provider.answer(body);
  },

  extunsaved: ({ unsaved }, session) => void (session.unsaved = unsaved),
  extserialwrite: ({ data, sim }, { frame }, { signal }) => writeSerial(frame.options, data, { sim, signal }),
};

function neededAbility({ action, body }: ValidRequest): Ability | undefined {
  return action === "extflash" && body?.hex === undefined ? "build" : actionRow(action).ability;
}

/** Checks the ability and the permission of a request's row, then runs its handler. Gives `resp`, or a promise of it. */
export function handle(valid: ValidRequest, session: Conversation, request: PendingRequest): unknown {
  const { permissions } = session.frame;
  const ability = neededAbility(valid);
  if (ability && !offers(session.frame, ability)) {
    throw new MakeDockError(
      "unsupported",
      `This editor does not offer "${ability}", which ${valid.action} needs.`,
    );
  }
  const run = (): unknown => (HANDLERS[valid.action] as Handler<Action>)(valid.body, session, request);
  const { permission } = actionRow(valid.action);
  return !permission || permissions.get(permission) === "allow"
    ? run()
    : permissions.require(permission, request).then(run);
}
