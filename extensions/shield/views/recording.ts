import { html, nothing, type ReactiveControllerHost, type TemplateResult } from "lit";
import { english } from "../../../protocol/support/localize/english.js";
import { msg, translated } from "../../../protocol/support/localize/locale.js";
import type { Editor } from "../../sdk/client/index.js";
import { askToConfirm } from "../../sdk/lit/widgets/dialog.js";
import { trySaveFile } from "../../sdk/lit/save-file.js";
import type { GifRecorder } from "../gif-recorder.js";
import type { Picture } from "../model/shield.js";

/** A GIF, from its first frame until it is saved or the user lets it go. Until then, leaving the page asks first. */
export class Recording {
  #recorder?: GifRecorder;
  /** One that has ended and is not saved, with why it ended if the user did not end it. */
  #kept?: { data: Uint8Array; reason: string };

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly editor: () => Editor | undefined,
  ) {
    addEventListener("beforeunload", (event) => {
      if (this.#isUnsaved && !this.editor()?.can("unsaved")) event.preventDefault();
    });
  }

  get isRunning(): boolean {
    return Boolean(this.#recorder);
  }

  get #isUnsaved(): boolean {
    return Boolean(this.#recorder ?? this.#kept);
  }

  async start(first: () => Picture): Promise<void> {
    const { GifRecorder } = await import("../gif-recorder.js");
    if (this.#recorder || !(await this.#discard())) return;
    this.#recorder = new GifRecorder(first());
    this.#changed();
  }

  add(frame: Picture): void {
    const recorder = this.#recorder;
    if (!recorder) return;
    if (!recorder.fits(frame))
      return this.#end(english("The recording ended because the picture became taller."));
    recorder.add(frame);
    if (recorder.isFull) this.#end(english("The recording ended at its limit of 16 MiB."));
  }

  async stop(): Promise<void> {
    this.#end("");
    await this.#save();
  }

  render(): TemplateResult | typeof nothing {
    if (!this.#kept) return nothing;
    return html`<div class="notice bar warning">
      <span>${translated(this.#kept.reason)} ${msg("The GIF is not saved yet.")}</span>
      <button @click=${() => this.#save()}>${msg("Save it")}</button>
      <button @click=${() => this.#discard()}>${msg("Discard")}</button>
    </div>`;
  }

  #end(reason: string): void {
    if (this.#recorder) this.#kept = { data: this.#recorder.finish(), reason };
    this.#recorder = undefined;
    this.#changed();
  }

  async #save(): Promise<void> {
    const kept = this.#kept;
    if (!kept) return;
    const isSaved = await trySaveFile(this.editor(), { name: "shield.gif", data: kept.data });
    if (isSaved && this.#kept === kept) this.#kept = undefined;
    this.#changed();
  }

  /** Resolves to whether nothing is kept any more. */
  async #discard(): Promise<boolean> {
    if (!this.#kept) return true;
    const agrees = await askToConfirm({
      heading: msg("Discard the last recording?"),
      body: msg("That GIF has not been saved from here, and would be lost."),
      no: msg("Keep it"),
      yes: msg("Discard it"),
      kind: "danger",
    });
    if (agrees) this.#kept = undefined;
    this.#changed();
    return agrees;
  }

  #changed(): void {
    this.editor()?.setUnsaved(this.#isUnsaved, "recording");
    this.host.requestUpdate();
  }
}
