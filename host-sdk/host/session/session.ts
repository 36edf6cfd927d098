import type { Packet, SerialChunk } from "../../../protocol/data.js";
import { MakeDockError, toMakeDockError } from "../../../protocol/errors.js";
import type { EventName, Events } from "../../../protocol/events.js";
import { isRequestId } from "../../../protocol/fields.js";
import type { JsonObject } from "../../../protocol/formats/json-file.js";
import { LIMITS } from "../../../protocol/limits.js";
import { isProtocolMessage, MESSAGE_TYPE } from "../../../protocol/messages.js";
import { validateRequest, type ValidRequest } from "../../../protocol/validate.js";
import type { Conversation, FrameContext } from "./conversation.js";
import { handle } from "./handlers.js";
import { guardLeaving } from "../frame/leave-guard.js";
import { asMakeCodeReads, asMakeCodeSends } from "./makecode-dialect.js";
import { PendingRequest } from "./pending-request.js";
import { ProgramProvider } from "../flashing/program-provider.js";
import { StreamQueue } from "./stream-queue.js";
import type { Transport } from "../traffic.js";
import { until } from "../../../protocol/support/waiting.js";

/** A page saves as it closes, which in another process is after its frame has gone. */
const LAST_WRITE_GRACE = 5_000;
/** A page that has been silent for this long after it was hidden has nothing more to save. */
const SILENCE = 750;
const LONGEST_FAREWELL = 5_000;
const STORE_TIMEOUT = 20_000;
/** A page that cannot be asked to store its edits does so by itself, a quarter of a second after each. */
const AUTOSAVE_TIME = 1_000;

const isWrite = (action: unknown): boolean => action === "extwritecode" || action === "extwriteprogram";

/**
 * The conversation with one page; a reload starts another. It guarantees that
 * - every request gets exactly one reply, by the way that it came;
 * - nothing runs before the request has been validated;
 * - once closed, it sends nothing, and takes only a last write from its own port.
 */
export class Session implements Conversation {
  readonly subscriptions = { console: false, messages: false };
  readonly #pending = new Set<PendingRequest>();
  provider?: ProgramProvider;
  #pendingWrites = 0;
  #lastRequestTime = 0;
  #endGuard?: () => void;
  #port?: MessagePort;
  #queue?: StreamQueue;
  #closed = false;
  #stopFollowing?: () => void;
  /** The last `extstore` that was sent, and the last that was answered. Absent for a page that does not answer them. */
  #storing?: { asked: number; answered: number; isStored: boolean };

  constructor(
    readonly frame: FrameContext,
    readonly imitatesMakeCode: boolean,
  ) {}

  get hasPort(): boolean {
    return Boolean(this.#port);
  }

  get unsaved(): boolean {
    return Boolean(this.#endGuard);
  }

  set unsaved(unsaved: boolean) {
    this.#endGuard?.();
    this.#endGuard = unsaved ? guardLeaving() : undefined;
  }

  receive(message: JsonObject, transport: Transport): void {
    const { frame } = this;
    if (transport === "port" && message.ack === true) {
      frame.report("in", transport, message);
      return this.#queue?.acknowledge();
    }
    this.#lastRequestTime = performance.now();
    const understood = this.imitatesMakeCode ? asMakeCodeReads(message) : message;
    if (!understood) return frame.report("in", transport, message, "MakeCode does not answer this.");

    let valid: ValidRequest;
    try {
      valid = this.#admit(understood);
    } catch (error) {
      frame.report("in", transport, message, toMakeDockError(error).message);
      return this.#fail(message, transport, error);
    }
    frame.report("in", transport, message);
    void this.#answer(message, valid, transport);
  }

  send<Name extends EventName>(event: Name, body: Events[Name]): void {
    const message = { type: MESSAGE_TYPE, target: this.frame.options.target.id, event, action: event };
    this.#post(body === undefined ? message : { ...message, body }, this.#port ? "port" : "window");
  }

  pushSerial(chunk: SerialChunk): void {
    if (!this.subscriptions.console) return;
    if (this.#queue) this.#queue.pushSerial(chunk);
    else this.send("extconsole", chunk);
  }

  pushPacket(packet: Packet): void {
    if (!this.subscriptions.messages) return;
    if (this.#queue) this.#queue.pushPacket(packet);
    else this.send("extmessagepacket", packet);
  }

  replaySerial(): void {
    if (!this.subscriptions.console) return;
    for (const { chunks, droppedChunks, droppedCharacters } of this.frame.history.runs()) {
      if (droppedChunks > 0) this.#queue?.noteDropped(droppedChunks, droppedCharacters);
      for (const chunk of chunks) this.pushSerial(chunk);
    }
  }

  offerProgram(): void {
    this.provider ??= new ProgramProvider((event, body) => this.send(event, body));
  }

  followProgram(): void {
    this.#stopFollowing ??= this.frame.options.project.subscribe(() =>
      this.send("extprogramchanged", undefined),
    );
  }

  /** Has the page store its edits. False if it is left with some that it could not store. */
  async store(): Promise<boolean> {
    const storing = this.#storing;
    if (!storing) {
      const hasHeard = this.#queue?.probe() ?? (() => true);
      await until(() => hasHeard() && !this.unsaved, AUTOSAVE_TIME);
      return true;
    }
    const id = ++storing.asked;
    this.send("extstore", { id });
    const hasAnswered = await until(() => storing.answered >= id || this.#closed, STORE_TIMEOUT);
    return hasAnswered && !this.#closed ? storing.isStored : !this.unsaved;
  }

  noteStored(id: unknown, isStored: boolean): void {
    if (this.#storing) Object.assign(this.#storing, { answered: Number(id), isStored });
  }

  /** Waits, within a bound, for a page that has just been hidden to make its last requests. */
  async untilSilent(): Promise<void> {
    // Only a page with the port can confirm that it has heard, however busy it is.
    const hasHeard = this.#queue?.probe() ?? (() => true);
    this.#lastRequestTime = performance.now();
    await until(() => {
      if (!hasHeard() || this.#pendingWrites > 0) this.#lastRequestTime = performance.now();
      return this.#closed || performance.now() - this.#lastRequestTime > SILENCE;
    }, LONGEST_FAREWELL);
  }

  cancel(id: unknown): void {
    for (const request of this.#pending) if (request.id === id) request.cancel();
  }

  close(): void {
    this.#closed = true;
    this.#queue?.clear();
    this.#stopFollowing?.();
    this.unsaved = false;
    this.provider?.close();
    for (const request of this.#pending) if (!request.outlivesPage) request.cancel();
    const port = this.#port;
    if (!port) return;
    setTimeout(() => {
      port.onmessage = null;
      port.close();
    }, LAST_WRITE_GRACE);
  }

  #admit(message: JsonObject): ValidRequest {
    if (message.extId !== undefined && message.extId !== this.frame.extId) {
      throw new MakeDockError(
        "denied",
        "The extId is not this frame's. It is the fragment of the page's URL.",
      );
    }
    // Cancelling is how a page gets below the limit again, and the newest write is the one that matters most.
    const isExempt = message.action === "extcancel" || message.action === "extwritecode";
    if (!isExempt && this.#pending.size - this.#pendingWrites >= LIMITS.requestsInFlight) {
      throw new MakeDockError(
        "limit",
        `A frame may have at most ${LIMITS.requestsInFlight} requests in flight.`,
      );
    }
    return validateRequest(message);
  }

  async #answer(message: JsonObject, valid: ValidRequest, transport: Transport): Promise<void> {
    const { id } = message;
    const request = new PendingRequest(id, ({ stage, fraction }) => {
      if (isRequestId(id) && this.#pending.has(request)) this.send("extprogress", { id, stage, fraction });
    });
    if (this.#closed) request.cancel();
    this.#pending.add(request);
    if (valid.action === "extwritecode") this.#pendingWrites++;
    try {
      const outcome = handle(valid, this, request);
      // `extinit` is answered at once, so that its port is there before any event.
      const resp: unknown = outcome instanceof Promise ? await outcome : outcome;
      // The page that has taken this one's place may have read the files before this last write.
      if (this.#closed && isWrite(valid.action)) this.frame.announceFilesChanged();
      if (valid.action === "extinit") this.#welcome(message, transport, resp, valid.body ?? {});
      else if (resp === undefined) this.#reply(message, transport, { success: true });
      else
        this.#reply(
          message,
          transport,
          valid.action === "extreadcode" ? { success: true, resp, body: resp } : { success: true, resp },
        );
    } catch (error) {
      // The page shows this failure, and has to know when the program may have been mended.
      if (error instanceof MakeDockError && error.code === "build-failed") this.followProgram();
      this.#fail(message, transport, error);
    }
    this.#pending.delete(request);
    if (valid.action === "extwritecode") this.#pendingWrites--;
  }

  #welcome(
    message: JsonObject,
    transport: Transport,
    resp: unknown,
    wants: { port?: boolean; store?: boolean },
  ): void {
    if (wants.store) this.#storing ??= { asked: 0, answered: 0, isStored: true };
    // An embedder may pass MakeCode's whole app target, which takes 2 MB.
    const { id, name, runtime } = this.frame.options.target;
    const target = {
      id,
      ...(name && { name }),
      ...(runtime?.palette && { runtime: { palette: [...runtime.palette] } }),
    };
    const channel = wants.port && !this.#port ? new MessageChannel() : undefined;
    this.#reply(message, transport, { success: true, target, resp }, channel && [channel.port2]);
    if (!channel) return;
    this.#port = channel.port1;
    this.#queue = new StreamQueue((batch) => this.send("extbatch", batch));
    this.#port.onmessage = ({ data }: MessageEvent<unknown>) => {
      if (isProtocolMessage(data) && (!this.#closed || isWrite(data.action))) this.receive(data, "port");
    };
  }

  #fail(message: JsonObject, transport: Transport, thrown: unknown): void {
    const { code, message: error } = toMakeDockError(thrown);
    this.#reply(message, transport, { success: false, error, code });
  }

  #reply(
    { id, action }: JsonObject,
    transport: Transport,
    outcome: JsonObject,
    transfer?: Transferable[],
  ): void {
    const reply: JsonObject = { type: MESSAGE_TYPE, ...outcome };
    if (isRequestId(id)) reply.id = id;
    if (typeof action === "string") reply.action = action.slice(0, LIMITS.nameLength);
    if (transport === "window") reply.extId = this.frame.extId;
    this.#post(reply, transport, transfer);
  }

  #post(message: JsonObject, transport: Transport, transfer: Transferable[] = []): void {
    const sent = this.imitatesMakeCode ? asMakeCodeSends(message) : message;
    if (this.#closed || !sent) return;
    if (transport === "port") this.#port?.postMessage(sent);
    else this.frame.postToWindow(sent, transfer);
    this.frame.report("out", transport, sent);
  }
}
