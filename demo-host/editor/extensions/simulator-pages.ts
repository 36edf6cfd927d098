import { html, type TemplateResult } from "lit";
import type { Project } from "makedock/host";
import type { SerialChunk } from "makedock/protocol";
import { SimulatorExtensions, type SimxOptions, type SimxTraffic } from "makedock/simx";
import { askToConfirm } from "../../../extensions/sdk/lit/widgets/dialog.js";
import { str } from "../../../protocol/support/localize/english.js";
import { msg } from "../../../protocol/support/localize/locale.js";
import { packagesAtHand, type Catalogue } from "../app/catalogue.js";
import { explain } from "../widgets/prompts.js";
import { adding, additionForRepository, nameIn } from "./adding.js";
import { renderOwner } from "./approval-question.js";
import type { ApprovedPages } from "./approved-pages.js";

interface SimulatorPagesOptions {
  project: Project;
  /** One of the project's own extensions answers on this channel. */
  isServed(channel: string): boolean;
  serial(chunk: SerialChunk): void;
  traffic(traffic: SimxTraffic): void;
  /** A page, or the question about one, has come into the panel. */
  appeared(): void;
  changed(): void;
}

interface Question {
  channel: string;
  url: string;
  answer(isApproved: boolean): void;
}

/** A project's simulator extensions. The question before one loads stands in its place, so it interrupts no typing. */
export class SimulatorPages {
  readonly #container = document.createElement("div");
  #simulator?: SimxOptions["simulator"];
  #extensions?: SimulatorExtensions;
  #questions: Question[] = [];
  #urls = new Set<string>();
  #isAskingToAdd = false;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly approved: ApprovedPages,
    private readonly options: SimulatorPagesOptions,
  ) {}

  get isEmpty(): boolean {
    return this.#urls.size === 0;
  }

  /** Serves this simulator from now on, or none. */
  follow(simulator: SimxOptions["simulator"] | undefined): void {
    if (simulator === this.#simulator) return;
    this.#extensions?.dispose();
    [this.#simulator, this.#questions, this.#urls] = [simulator, [], new Set()];
    this.#extensions =
      simulator &&
      new SimulatorExtensions({
        simulator,
        container: this.#container,
        pages: this.catalogue.simulatorPages,
        approve: (page) => this.#approve(page),
        onSerial: this.options.serial,
        onTraffic: this.options.traffic,
        onAddLibraries: (repositories, channel) => void this.#offerToAdd(repositories, channel),
      });
    this.options.changed();
  }

  /** Every page goes, and the others come back with their next packet. */
  revoke(url: string): void {
    if (!this.#urls.has(url)) return;
    const simulator = this.#simulator;
    this.follow(undefined);
    this.follow(simulator);
  }

  render(): TemplateResult {
    return html`<section
      class="simulator-pages"
      aria-label=${msg("Simulator extensions")}
      ?hidden=${this.isEmpty}
    >
      ${this.#questions.map(
        ({ channel, url, answer }) =>
          html`<div class="question" role="group" aria-label=${msg(str`Approve ${channel}`)}>
            <h3>${msg(str`This program has a simulator extension: ${channel}`)}</h3>
            ${renderOwner(url)}
            <p>
              ${msg("It exchanges messages with the running program, and learns which packages the project has.")}
            </p>
            <div class="row">
              <button @click=${() => answer(false)}>${msg("Not now")}</button>
              <button class="primary" @click=${() => answer(true)}>${msg("Approve and open")}</button>
            </div>
          </div>`,
      )}${this.#container}
    </section>`;
  }

  async #approve({ channel, url }: { channel: string; url: string }): Promise<boolean> {
    const isAuthors = channel === this.catalogue.authorChannel;
    if (!isAuthors && this.options.isServed(channel)) return false;
    this.#urls.add(url);
    this.options.appeared();
    if (isAuthors || this.approved.has(url)) return true;
    const isApproved = await new Promise<boolean>((answer) => this.#questions.push({ channel, url, answer }));
    this.#questions = this.#questions.filter((question) => question.url !== url);
    if (isApproved) this.approved.add({ url, title: channel });
    else this.#urls.delete(url);
    this.options.changed();
    return isApproved;
  }

  async #offerToAdd(repositories: string[], channel: string): Promise<void> {
    if (this.#isAskingToAdd) return;
    this.#isAskingToAdd = true;
    const agreed = await askToConfirm({
      heading: msg(str`${channel} wants to add libraries to the project`),
      body: msg(str`They are on GitHub: {${repositories}, list}.`),
      no: msg("Deny"),
      yes: msg("Add them"),
    });
    this.#isAskingToAdd = false;
    const taken = Object.keys(packagesAtHand(this.catalogue));
    try {
      for (const addition of agreed ? repositories.map(additionForRepository) : [])
        await this.options.project.update((files) =>
          adding(files, { ...addition, name: nameIn(files, addition, taken) }),
        );
    } catch (error) {
      await explain(msg("The libraries were not added"), (error as Error).message);
    }
  }
}
