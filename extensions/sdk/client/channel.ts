import type { Action, RequestBody } from "../../../protocol/actions.js";
import type { Progress } from "../../../protocol/data.js";
import { Emitter } from "../../../protocol/support/emitter.js";
import { MakeDockError } from "../../../protocol/errors.js";
import type { Events } from "../../../protocol/events.js";
import {
  isProtocolMessage,
  MESSAGE_TYPE,
  type Acknowledgement,
  type ReplyMessage,
  type RequestMessage,
} from "../../../protocol/messages.js";
import { english, str } from "../../../protocol/support/localize/english.js";

/** What every call to the editor takes. */
export interface CallOptions {
  /** Aborting rejects the call with `cancelled`, unless the editor has finished it by then. */
  signal?: AbortSignal;
  /** How long the editor may stay silent, in milliseconds. By default 30 s, or 5 minutes after any progress. */
  timeout?: number;
  /** Told of each stage of a long call. */
  onProgress?: (progress: Progress) => void;
}

const ANSWER_TIMEOUT = 30_000;
/** Progress may mean that a person is being asked, or is choosing a board. */
const PROGRESS_TIMEOUT = 300_000;
const CANCEL_TIMEOUT = 2_000;

type Success<A extends Action> = ReplyMessage<A> & { success: true };

interface PendingCall {
  settle(reply: ReplyMessage): void;
  progress(progress: Progress): void;
}

type WindowMessage = Pick<MessageEvent<unknown>, "origin" | "data" | "ports"> & { source: unknown };

/** The way to the editor, until a port takes over. */
interface Link {
  parent: { postMessage(message: unknown, origin: string): void };
  /** Returns the function that stops it. */
  listen(listener: (event: WindowMessage) => void): () => void;
}

const windowLink = (): Link => ({
  parent,
  listen(listener) {
    addEventListener("message", listener);
    return () => removeEventListener("message", listener);
  },
});

/** Requests and events between this page and its parent: by window at first, then by the port if one arrives. */
export class Channel extends Emitter<Events> {
  /** Whether the editor understands `extcancel`. */
  cancellable = false;
  readonly close: () => void;
  readonly #parent: Link["parent"];
  readonly #extId: string;
  readonly #pending = new Map<unknown, PendingCall>();
  /** Keeps a late reply to the page before a reload from matching a request of this one. */
  readonly #idPrefix = Math.random().toString(36).slice(2, 8);
  #calls = 0;
  /** Unknown until the parent has spoken. Only `extinit`, which holds nothing, is sent before that. */
  #origin = "*";
  #port?: MessagePort;

  constructor(extId: string, link = windowLink()) {
    super();
    this.#extId = extId;
    this.#parent = link.parent;
    this.close = link.listen(this.#onWindowMessage);
  }

  post(message: RequestMessage | Acknowledgement): void {
    if (this.#port) this.#port.postMessage(message);
    else this.#parent.postMessage(message, this.#origin);
  }

  request<A extends Action>(action: A, body: RequestBody<A>, options: CallOptions = {}): Promise<Success<A>> {
    const { signal, timeout, onProgress } = options;
    const id = this.#idPrefix + this.#calls++;
    return new Promise((resolve, reject) => {
      let timer: ReturnType<typeof setTimeout> | undefined;

      const settle = (reply: ReplyMessage | MakeDockError): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", onAbort);
        this.#pending.delete(id);
        if (reply instanceof MakeDockError) reject(reply);
        else if (reply.success) resolve(reply);
        else reject(new MakeDockError(reply.code ?? "failed", String(reply.error)));
      };
      const cancelled = (): void =>
        settle(new MakeDockError("cancelled", english(str`${action} was cancelled.`)));
      const tellEditor = (): void => {
        if (this.cancellable) this.post({ type: MESSAGE_TYPE, action: "extcancel", body: { id } });
      };
      const expectAnswer = (milliseconds: number): void => {
        clearTimeout(timer);
        // Timers take 32 bits: a longer delay would fire at once.
        timer = setTimeout(
          () => {
            tellEditor();
            settle(
              new MakeDockError(
                "timeout",
                english(str`The editor did not answer ${action} within ${milliseconds} ms.`),
              ),
            );
          },
          Math.min(milliseconds, 2 ** 31 - 1),
        );
      };
      // The editor's own reply says whether it stopped in time, and that the board is free again.
      const onAbort = (): void => {
        tellEditor();
        clearTimeout(timer);
        timer = setTimeout(cancelled, this.cancellable ? CANCEL_TIMEOUT : 0);
      };

      if (signal?.aborted) return cancelled();
      try {
        // The port already says who is speaking.
        this.post(
          this.#port
            ? { type: MESSAGE_TYPE, action, id, body }
            : { type: MESSAGE_TYPE, action, id, body, extId: this.#extId, response: true },
        );
      } catch (cause) {
        return settle(
          new MakeDockError("invalid", `${action} holds a value that cannot be sent.`, { cause }),
        );
      }
      this.#pending.set(id, {
        settle,
        progress: (progress) => {
          if (!signal?.aborted) expectAnswer(timeout ?? PROGRESS_TIMEOUT);
          onProgress?.(progress);
        },
      });
      signal?.addEventListener("abort", onAbort);
      expectAnswer(timeout ?? ANSWER_TIMEOUT);
    });
  }

  readonly #onWindowMessage = ({ source, origin, data, ports: [port] }: WindowMessage): void => {
    if (source !== this.#parent || this.#port || !isProtocolMessage(data)) return;
    // An opaque origin cannot be named as a target.
    if (origin !== "null") this.#origin = origin;
    if (port && this.#pending.has(data.id)) {
      this.#port = port;
      port.onmessage = (event: MessageEvent<Record<string, unknown>>) => this.#receive(event.data);
    }
    this.#receive(data);
  };

  #receive(message: Record<string, unknown>): void {
    if (message.id !== undefined) return this.#pending.get(message.id)?.settle(message as ReplyMessage);
    // MakeCode names an event in `event`, its documentation in `action`.
    const name = (message.event ?? message.action) as keyof Events;
    if (name === "extprogress") {
      const { id, ...progress } = message.body as Events["extprogress"];
      this.#pending.get(id)?.progress(progress);
    } else this.emit(name, message.body as Events[typeof name]);
  }
}
