import { MakeDockError } from "../../../protocol/errors.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import type { FrameStatus } from "./extension-frame.js";

/** A page that has loaded and says nothing for this long is looked into. */
const SUSPICIOUS_SILENCE = 5_000;
const INQUIRY_TIMEOUT = 2_000;

/** Why a frame cannot show this page, where the browser lets us see. A frame itself tells nothing. */
async function findCause(url: string): Promise<string | undefined> {
  const response = await fetch(url, { signal: AbortSignal.timeout(INQUIRY_TIMEOUT) }).catch(() => undefined);
  if (!response) return undefined;
  if (!response.ok) return english(str`Its server answered ${response.status}.`);
  const { origin } = new URL(response.url);
  if (origin !== new URL(url).origin) return english(str`It redirects to ${origin}, which is not approved.`);
  return /deny/i.test(response.headers.get("X-Frame-Options") ?? "")
    ? english("Its server forbids frames with X-Frame-Options.")
    : undefined;
}

/** One attempt to load a frame's page. A page that speaks after it was given up on is ready after all. */
export class PageLoad {
  status: FrameStatus = "loading";
  error?: MakeDockError;
  #resolve!: () => void;
  #reject!: (error: MakeDockError) => void;
  readonly ready = new Promise<void>(
    (resolve, reject) => ([this.#resolve, this.#reject] = [resolve, reject]),
  );
  #hasLoaded = false;
  readonly #timers: ReturnType<typeof setTimeout>[];

  constructor(
    private readonly url: string,
    timeout: number,
    private readonly onChange: () => void,
  ) {
    this.ready.catch(() => {});
    const giveUp = async (): Promise<void> => {
      if (this.#hasLoaded) await this.#inquire();
      const hint = this.#hasLoaded
        ? english(
            "It may be missing, forbid frames (X-Frame-Options), redirect to another origin, or be no extension.",
          )
        : english("Its server has not finished answering.");
      if (this.status === "loading")
        this.fail("timeout", english(str`It did not connect within ${timeout / 1000} s. ${hint}`));
    };
    // Timers take 32 bits: a longer delay would fire at once.
    this.#timers = [setTimeout(() => void giveUp(), Math.min(timeout, 2 ** 31 - 1))];
  }

  loadedInSilence(): void {
    this.#hasLoaded = true;
    if (this.status === "loading")
      this.#timers.push(setTimeout(() => void this.#inquire(), SUSPICIOUS_SILENCE));
  }

  connected(): void {
    this.#resolve();
    this.#settle("ready");
  }

  fail(code: MakeDockError["code"], cause: string): void {
    this.#reject(
      (this.error = new MakeDockError(code, english(str`${this.url} could not be opened. ${cause}`))),
    );
    this.#settle("failed");
  }

  /** Hands those who still wait over to the next attempt, or tells them that there is none. */
  end(next?: PageLoad): void {
    if (next) next.ready.then(this.#resolve, this.#reject);
    else
      this.#reject(
        new MakeDockError("cancelled", english("The frame was closed before its page connected.")),
      );
    this.#settle("closed");
  }

  async #inquire(): Promise<void> {
    const cause = await findCause(this.url);
    if (cause && this.status === "loading") this.fail("failed", cause);
  }

  #settle(status: FrameStatus): void {
    if (status === this.status) return;
    this.status = status;
    this.#timers.forEach(clearTimeout);
    this.onChange();
  }
}
