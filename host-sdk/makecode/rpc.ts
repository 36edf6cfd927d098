import { MakeDockError, toMakeDockError, type ErrorCode } from "../../protocol/errors.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { orTimeOut } from "../../protocol/support/waiting.js";

type Method = (argument: never) => unknown;
type Methods<Table> = Record<keyof Table, Method>;

/** A function for each method that the other side may call. */
export type Handlers<Table extends Methods<Table>> = {
  [Name in keyof Table]: (
    ...argument: Parameters<Table[Name]>
  ) => ReturnType<Table[Name]> | Promise<ReturnType<Table[Name]>>;
};

/** A call has a `method`, and an `id` if it wants a reply. */
interface Message {
  id?: number;
  method?: string;
  value?: unknown;
  error?: { code: ErrorCode; message: string };
}

/** Calls in both directions over a port. The other end reaches the listed handlers, and nothing else. */
export class Rpc<Theirs extends Methods<Theirs>, Ours extends Methods<Ours>> {
  readonly #waiting = new Map<number, (reply: Message) => void>();
  #lastId = 0;
  #isClosed = false;

  constructor(
    private readonly port: MessagePort,
    private readonly handlers: Handlers<Ours>,
  ) {
    port.onmessage = ({ data }) => {
      const message = Object(data) as Message;
      if (message.method) void this.#answer(message);
      else this.#waiting.get(Number(message.id))?.(message);
    };
  }

  tell<Name extends keyof Theirs>(method: Name, ...[value]: Parameters<Theirs[Name]>): void {
    this.port.postMessage({ method, value });
  }

  async ask<Name extends keyof Theirs>(
    timeout: number,
    method: Name,
    ...[value]: Parameters<Theirs[Name]>
  ): Promise<ReturnType<Theirs[Name]>> {
    const id = ++this.#lastId;
    const replied = new Promise<Message>((resolve) => this.#waiting.set(id, resolve));
    if (this.#isClosed) this.close();
    else this.port.postMessage({ id, method, value });
    const silence = english(str`The MakeCode editor did not answer within ${timeout / 1000} seconds.`);
    const reply = await orTimeOut(timeout, silence, replied).finally(() => this.#waiting.delete(id));
    if (reply.error) throw toMakeDockError(reply.error);
    return reply.value as ReturnType<Theirs[Name]>;
  }

  close(): void {
    this.#isClosed = true;
    this.port.close();
    const error = new MakeDockError("cancelled", english("The MakeCode editor was closed."));
    for (const settle of this.#waiting.values()) settle({ error });
  }

  async #answer({ id, method = "", value }: Message): Promise<void> {
    try {
      if (!Object.hasOwn(this.handlers, method)) {
        throw new MakeDockError("unsupported", `There is no method "${method}".`);
      }
      const handler = this.handlers[method as keyof Ours] as (argument?: unknown) => unknown;
      const result = await handler(value);
      if (id !== undefined) this.port.postMessage({ id, value: result });
    } catch (thrown) {
      const { code, message } = toMakeDockError(thrown);
      if (id === undefined) console.error(thrown);
      else this.port.postMessage({ id, error: { code, message } });
    }
  }
}
