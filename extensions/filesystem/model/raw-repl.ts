import { english, str } from "../../../protocol/support/localize/english.js";
import { Queue } from "../../../protocol/support/queue.js";
import { MakeDockError } from "../../sdk/common/shared.js";

const PROMPT = "raw REPL; CTRL-B to exit\r\n>";
const PROMPT_TIMEOUT = 750;
/** A program may catch one interruption. Each key goes alone, so that the board has time for it. */
const INSISTING = { keys: ["\x02", "\r\x03", "\r\x03", "\r\x03", "\r\x01"], timeout: PROMPT_TIMEOUT };
/** Most programs stop at the first Ctrl-C. */
const PROMPT_ATTEMPTS = [{ keys: ["\r\x03", "\r\x01"], timeout: 100 }, INSISTING, INSISTING, INSISTING];
/** For silence: a long answer goes on for as long as it needs. */
const ANSWER_TIMEOUT = 10_000;
const LONGEST_ANSWER = 1 << 20;

/** The board did not answer with MicroPython's prompt. */
export class NoPrompt extends MakeDockError {
  constructor() {
    super("timeout", english("The board does not answer as MicroPython does. Flash it from here first."));
  }
}

/** Runs Python on the board, and gives what it printed. */
export type Execute = (code: string) => Promise<string>;

/** MicroPython's raw REPL: the prompt for programs, which echoes nothing and marks where each answer ends. */
export class RawRepl {
  #heard?: string;
  #onOutput?: () => void;
  readonly #conversations = new Queue();

  constructor(private readonly write: (text: string) => Promise<void>) {}

  /** Takes the board's output. Returns false if it is not part of a conversation, and so is for the user. */
  receive(text: string): boolean {
    if (this.#heard === undefined) return false;
    this.#heard = (this.#heard + text).slice(-LONGEST_ANSWER);
    this.#onOutput?.();
    return true;
  }

  /**
   * Stops the board's program for `work`, and leaves the board at its usual prompt. `afresh` first frees the memory
   * that the program held, and its variables with it.
   * @throws `NoPrompt` if the board does not answer as MicroPython does.
   */
  async converse<Result>(
    work: (execute: Execute) => Promise<Result>,
    { afresh = false } = {},
  ): Promise<Result> {
    if (this.#heard !== undefined)
      throw new MakeDockError("busy", english("The board's files are in use already."));
    this.#heard = "";
    const talk = async (): Promise<Result> => {
      await this.#enter();
      if (afresh) await this.#reboot();
      return work((code) => this.#execute(code)).finally(async () => {
        await this.write("\x02");
        await this.#hear(/>>> /, PROMPT_TIMEOUT);
      });
    };
    return this.#conversations.run(() => talk().finally(() => (this.#heard = undefined)));
  }

  /** Resolves once no conversation is under way, which a typed key would spoil. */
  async free(): Promise<void> {
    while (this.#heard !== undefined) await this.#conversations.drained;
  }

  async #enter(): Promise<void> {
    for (const { keys, timeout } of PROMPT_ATTEMPTS) {
      for (const key of keys) await this.write(key);
      if (await this.#hear(new RegExp(`${PROMPT}$`), timeout)) return;
    }
    throw new NoPrompt();
  }

  /** In the raw REPL, MicroPython starts again without running main.py. */
  async #reboot(): Promise<void> {
    this.#heard = "";
    await this.write("\x04");
    if (!(await this.#hear(new RegExp(`${PROMPT}$`), ANSWER_TIMEOUT)))
      throw new MakeDockError("device", english("The board stopped answering."));
  }

  async #execute(code: string, mayRepeat = true): Promise<string> {
    this.#heard = "";
    await this.write(`${code}\n\x04`);
    // eslint-disable-next-line no-control-regex -- The raw REPL ends the output and the error with Ctrl-D.
    const answer = await this.#hear(/OK([^\x04]*)\x04([^\x04]*)\x04>/, ANSWER_TIMEOUT, true);
    if (!answer) throw new MakeDockError("device", english("The board stopped answering."));
    // A V1 holds back a Ctrl-C that comes as its program ends, and raises it before the next command has done anything.
    if (mayRepeat && answer[2]?.includes("KeyboardInterrupt")) return this.#execute(code, false);
    if (answer[2])
      throw new MakeDockError(
        "device",
        english(str`The board reported: ${answer[2].trim().split("\n").at(-1)}`),
      );
    return answer[1] ?? "";
  }

  #hear(pattern: RegExp, timeout: number, waitsWhileOutput = false): Promise<RegExpExecArray | null> {
    return new Promise((resolve) => {
      const finish = (match: RegExpExecArray | null): void => {
        clearTimeout(timer);
        this.#onOutput = undefined;
        resolve(match);
      };
      let timer = setTimeout(finish, timeout, null);
      this.#onOutput = () => {
        const match = pattern.exec(this.#heard ?? "");
        if (match) return finish(match);
        if (!waitsWhileOutput || this.#heard?.length === LONGEST_ANSWER) return;
        clearTimeout(timer);
        timer = setTimeout(finish, timeout, null);
      };
      this.#onOutput();
    });
  }
}
