import type { RequestBody } from "../../../protocol/actions.js";
import type { BoardVersion, FlashResult } from "../../../protocol/data.js";
import { MakeDockError, toMakeDockError } from "../../../protocol/errors.js";
import type { EventName, Events } from "../../../protocol/events.js";
import { english } from "../../../protocol/support/localize/english.js";
import type { PendingRequest } from "../session/pending-request.js";
import { within } from "../../../protocol/support/waiting.js";

/** The page may be asking a person. */
const ANSWER_TIMEOUT = 300_000;

/** A hex from an extension, with a way to tell that extension how the flash went. */
export interface ProvidedProgram {
  hex: string;
  /** Tells the page how the flash goes. */
  report(outcome: Promise<FlashResult>): void;
}

/** A page that has offered to make the project's hex, as the filesystem manager does for MicroPython. */
export class ProgramProvider {
  #asked = 0;
  #open?: { resolve(program: ProvidedProgram): void; reject(error: unknown): void };

  constructor(private readonly send: <Name extends EventName>(event: Name, body: Events[Name]) => void) {}

  async ask(board: BoardVersion | undefined, request: PendingRequest): Promise<ProvidedProgram> {
    if (this.#open)
      throw new MakeDockError("busy", english("The program is being prepared for another flash."));
    const answer = new Promise<ProvidedProgram>((resolve, reject) => (this.#open = { resolve, reject }));
    this.send("extbuild", { id: ++this.#asked, board });
    try {
      return await within(
        ANSWER_TIMEOUT,
        english("The extension with the program"),
        request.unlessCancelled(answer),
      );
    } catch (error) {
      this.send("extbuildcancel", undefined);
      throw error;
    } finally {
      this.#open = undefined;
    }
  }

  answer({ id, hex, error, code }: RequestBody<"extprogram">): Promise<FlashResult> {
    return new Promise((report) => {
      if (!this.#open || id !== this.#asked)
        throw new MakeDockError("cancelled", english("Nobody waits for this program any more."));
      if (hex !== undefined) return this.#open.resolve({ hex, report });
      const failure = toMakeDockError({ code, message: error ?? english("The extension gave no program.") });
      this.#open.reject(failure);
      throw failure;
    });
  }

  close(): void {
    this.#open?.reject(new MakeDockError("cancelled", english("The extension with the program was closed.")));
  }
}
