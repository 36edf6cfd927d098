import { MakeDockError } from "../../../protocol/errors.js";
import { PERMISSIONS, type Permission, type PermissionSetting } from "../../../protocol/permissions.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import { checkName } from "../../../protocol/support/names.js";
import type { HostOptions, PermissionRequest, PermissionSettings } from "../options.js";
import type { PendingRequest } from "./pending-request.js";

const NAMES = Object.keys(PERMISSIONS);

interface Prompt {
  answer: Promise<boolean | "always">;
  controller: AbortController;
  waiting: number;
}

/** One frame's permissions, and the questions about them that the user has not answered yet. */
export class PermissionGate {
  readonly #prompts = new Map<Permission, Prompt>();
  /** What the user has allowed in answer to a question. The embedder's choices are in `settings`. */
  readonly #granted = new Set<Permission>();

  constructor(
    private readonly extension: PermissionRequest["extension"],
    private readonly settings: PermissionSettings,
    private readonly ask: HostOptions["askPermission"],
  ) {}

  get(permission: Permission): PermissionSetting {
    checkName("A permission", permission, NAMES);
    const setting = this.settings[permission] ?? PERMISSIONS[permission].default;
    if (setting === "ask" && this.#granted.has(permission)) return "allow";
    // A misspelt setting must not allow anything.
    return setting === "allow" || (setting === "ask" && this.ask) ? setting : "deny";
  }

  set(permission: Permission, setting: PermissionSetting): void {
    checkName("A permission", permission, NAMES);
    checkName("A setting", setting, ["allow", "ask", "deny"]);
    this.settings[permission] = setting;
    this.#granted.delete(permission);
  }

  forgetAnswers(): void {
    this.#granted.clear();
  }

  /** Resolves if the request may go ahead. Requests that wait for one permission share one prompt. */
  async require(permission: Permission, request: PendingRequest): Promise<void> {
    const setting = this.get(permission);
    if (setting === "allow") return;
    const answer = setting === "ask" && (await this.#prompt(permission, request));
    if (!answer || this.get(permission) === "deny") {
      const { purpose } = PERMISSIONS[permission];
      throw new MakeDockError(
        "denied",
        setting === "ask"
          ? english(str`The user did not allow the extension to ${purpose}.`)
          : english(str`This editor does not allow the extension to ${purpose}.`),
      );
    }
    if (answer === "always" || permission !== "flash") this.#granted.add(permission);
  }

  async #prompt(permission: Permission, request: PendingRequest): Promise<boolean | "always"> {
    let prompt = this.#prompts.get(permission);
    if (prompt && permission === "flash") {
      throw new MakeDockError("busy", english("The user is still being asked about another flash."));
    }
    if (!prompt) {
      const controller = new AbortController();
      const { purpose } = PERMISSIONS[permission];
      const answer = this.ask?.({
        extension: this.extension,
        permission,
        purpose,
        signal: controller.signal,
      });
      prompt = { answer: Promise.resolve(answer ?? false), controller, waiting: 0 };
      this.#prompts.set(permission, prompt);
    }
    request.onProgress({ stage: "permission" });
    prompt.waiting++;
    try {
      const answer = await request.unlessCancelled(prompt.answer);
      return answer === true || (answer === "always" && answer);
    } finally {
      if (--prompt.waiting === 0) {
        this.#prompts.delete(permission);
        prompt.controller.abort();
      }
    }
  }
}
