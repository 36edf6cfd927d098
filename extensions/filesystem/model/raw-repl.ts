import { MakeDockError, toHex } from "../../common/shared.js";
import { utf8 } from "./files.js";

const PROMPT = "raw REPL; CTRL-B to exit\r\n>";
const PROMPT_ATTEMPTS = 3;
const PROMPT_TIMEOUT = 800;
/** For silence: a long answer goes on for as long as it needs. */
const ANSWER_TIMEOUT = 10_000;
const LONGEST_ANSWER = 1 << 20;

export interface ListedFile {
  name: string;
  size: number;
}

/** Names and contents travel as hex, so that no character in them means anything to the REPL. */
const HEX_FUNCTION = "import os\ndef _h(b):return ''.join(['%02x'%c for c in b])\n";

/** Lenient, so that output with a gap in it is reported by its length. */
const pairsOf = (text: string): Uint8Array =>
  Uint8Array.from(text.match(/[0-9a-f]{2}/g) ?? [], (pair) => parseInt(pair, 16));

/** Reads the files of a running board through MicroPython's raw REPL. That stops its program. */
export class RawRepl {
  #heard?: string;
  #onOutput?: () => void;

  constructor(private readonly write: (text: string) => Promise<void>) {}

  /** Takes the board's output. Returns false if it is not part of a conversation, and so is for the user. */
  receive(text: string): boolean {
    if (this.#heard === undefined) return false;
    this.#heard = (this.#heard + text).slice(-LONGEST_ANSWER);
    this.#onOutput?.();
    return true;
  }

  /** @throws a `MakeDockError` with the code `timeout` if the board does not run MicroPython. */
  list(): Promise<ListedFile[]> {
    return this.#converse(async () => {
      const listing = await this.#run("for _n in os.listdir():print(_h(bytes(_n,'utf8')),os.size(_n))");
      return Array.from(listing.matchAll(/([0-9a-f]+) (\d+)/g), ([, name = "", size]) => ({
        name: new TextDecoder().decode(pairsOf(name)),
        size: Number(size),
      }));
    });
  }

  fetch({ name, size }: ListedFile): Promise<Uint8Array> {
    const escaped = toHex(utf8(name)).replace(/../g, "\\x$&");
    return this.#converse(async () => {
      const data = pairsOf(
        await this.#run(
          `_f=open(str(b'${escaped}','utf8'),'rb')\nwhile 1:\n _b=_f.read(24)\n if not _b:break\n print(_h(_b))\n_f.close()`,
        ),
      );
      if (data.length !== size)
        throw new MakeDockError(
          "device",
          `Only ${data.length} of the ${size} bytes of ${name} arrived. Try again.`,
        );
      return data;
    });
  }

  async #converse<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#heard !== undefined)
      throw new MakeDockError("busy", "The board's files are being read already.");
    this.#heard = "";
    try {
      await this.#enter();
      return await work().finally(async () => {
        await this.write("\x02");
        await this.#hear(/>>> /, PROMPT_TIMEOUT);
      });
    } finally {
      this.#heard = undefined;
    }
  }

  async #enter(): Promise<void> {
    for (let attempt = 0; attempt < PROMPT_ATTEMPTS; attempt++) {
      // A program may catch one interruption. Each key goes alone, so that the board has time for it.
      for (const keys of ["\x02", "\r\x03", "\r\x03", "\r\x03", "\r\x01"]) await this.write(keys);
      if (await this.#hear(new RegExp(`${PROMPT}$`), PROMPT_TIMEOUT)) return;
    }
    throw new MakeDockError(
      "timeout",
      "The board does not answer as MicroPython does. Flash it from here first.",
    );
  }

  async #run(code: string): Promise<string> {
    this.#heard = "";
    await this.write(`${HEX_FUNCTION}${code}\n\x04`);
    // eslint-disable-next-line no-control-regex -- The raw REPL ends the output and the error with Ctrl-D.
    const answer = await this.#hear(/OK([^\x04]*)\x04([^\x04]*)\x04>/, ANSWER_TIMEOUT, true);
    if (!answer) throw new MakeDockError("device", "The board stopped answering.");
    if (answer[2])
      throw new MakeDockError("device", `The board reported: ${answer[2].trim().split("\n").at(-1)}`);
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
