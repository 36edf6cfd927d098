import { html, nothing, type ReactiveControllerHost, type TemplateResult } from "lit";
import { X } from "lucide";
import { msg, translated } from "../../../../protocol/support/localize/locale.js";
import { sleep } from "../../../../protocol/support/waiting.js";
import { toMakeDockError } from "../../common/shared.js";
import { iconButton } from "./icon.js";

/** Work that ends sooner shows no bar, which would only flicker. */
const PROGRESS_DELAY = 200;

/** A message for the user, perhaps with a button. Its texts are from `english`, so that they follow the language. */
export interface Notice {
  kind: "success" | "warning" | "error" | "info";
  text: string;
  action?: { label: string; run(): void };
}

/** What long work is given, to report on itself and to be stopped. */
export interface Task {
  signal: AbortSignal;
  /** Shows how much is done, from 0 to 1, and gives the page a turn. Rejects once the user has cancelled. */
  advance(fraction: number): Promise<void>;
}

interface Running {
  text: string;
  fraction?: number;
  cancel(): void;
}

/** An error's message, after the name of what failed if that is given. */
export function describeFailure(error: unknown, subject?: string): string {
  return (subject ? `${subject}: ` : "") + toMakeDockError(error).message;
}

/** The strip under a page's toolbar: the work under way, and the outcome of what the user last did. */
export class Notices {
  #notice?: Notice;
  readonly #running = new Set<Running>();

  constructor(private readonly host: ReactiveControllerHost) {}

  show(notice: Notice | undefined): void {
    this.#notice = notice;
    this.host.requestUpdate();
  }

  /** A failure is no longer the news once the user tries something. */
  dismissFailure(): void {
    if (this.#notice?.kind === "error") this.show(undefined);
  }

  /** What the user has cancelled is no failure. */
  report(error: unknown, subject?: string): void {
    if (toMakeDockError(error).code !== "cancelled")
      this.show({ kind: "error", text: describeFailure(error, subject) });
  }

  /** Shows a progress bar and a Cancel button for as long as `work` takes. */
  async during<Result>(text: string, work: (task: Task) => Promise<Result>): Promise<Result> {
    const controller = new AbortController();
    const { signal } = controller;
    const running: Running = { text, cancel: () => controller.abort() };
    const timer = setTimeout(() => {
      this.#running.add(running);
      this.host.requestUpdate();
    }, PROGRESS_DELAY);
    const advance = async (fraction: number): Promise<void> => {
      running.fraction = fraction;
      this.host.requestUpdate();
      await sleep();
      signal.throwIfAborted();
    };
    try {
      return await work({ signal, advance }).finally(() => signal.throwIfAborted());
    } finally {
      clearTimeout(timer);
      this.#running.delete(running);
      this.host.requestUpdate();
    }
  }

  /** Its element is always there, so that screen readers announce what enters it. */
  render(): TemplateResult {
    return html`<div role="status">${Array.from(this.#running, renderRunning)}${this.#renderNotice()}</div>`;
  }

  #renderNotice(): TemplateResult | typeof nothing {
    if (!this.#notice) return nothing;
    const { kind, text, action } = this.#notice;
    const dismiss = (): void => this.show(undefined);
    const act = (): void => {
      dismiss();
      action?.run();
    };
    return html`<div class="notice bar ${kind}">
      <span>${translated(text)}</span>
      ${action ? html`<button @click=${act}>${translated(action.label)}</button>` : nothing}
      ${iconButton(X, msg("Dismiss"), dismiss)}
    </div>`;
  }
}

function renderRunning({ text, fraction, cancel }: Running): TemplateResult {
  return html`<div class="notice bar">
    <span>${translated(text)}…</span>
    <progress aria-label=${translated(text)} value=${fraction ?? nothing}></progress>
    <button @click=${cancel}>${msg("Cancel")}</button>
  </div>`;
}
