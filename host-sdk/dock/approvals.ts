import type { DeclaredExtension } from "../host/contracts.js";
import type { ExtensionHost } from "../host/extension-host.js";

/** Says whether an extension's page may be loaded. It usually asks the user, and remembers the answer. */
export type Approver = (extension: DeclaredExtension) => boolean | Promise<boolean>;

/**
 * Whether the host's lists leave the page out.
 * @throws a `MakeDockError` if no approval could make it load.
 */
export function needsApproval(host: ExtensionHost, url: string): boolean {
  host.addressOf(url, true);
  try {
    return !host.addressOf(url);
  } catch {
    return true;
  }
}

/** What the embedder has answered for each page that the host's own lists do not approve. */
export class Approvals {
  readonly #answers = new Map<string, boolean | Promise<void>>();

  constructor(private readonly onAnswer: () => void) {}

  /** Asks if need be. Undefined until the answer has come. */
  of(extension: DeclaredExtension, approve: Approver): boolean | undefined {
    const { url } = extension;
    if (!this.#answers.has(url)) {
      const asking: Promise<void> = Promise.resolve(extension)
        .then(approve)
        .catch((error: unknown) => reportError(error))
        .then((answer) => {
          if (this.#answers.get(url) !== asking) return;
          this.#answers.set(url, answer === true);
          this.onAnswer();
        });
      this.#answers.set(url, asking);
    }
    const answer = this.#answers.get(url);
    return typeof answer === "boolean" ? answer : undefined;
  }

  /** Resolves once no question about this page is open. */
  async settled(url: string): Promise<void> {
    await this.#answers.get(url);
  }

  refuse(url: string): void {
    this.#answers.set(url, false);
  }

  /** Without a `url`, forgets every answer. */
  forget(url?: string): void {
    if (url === undefined) this.#answers.clear();
    else this.#answers.delete(url);
  }
}
