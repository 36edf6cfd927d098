// Takes whatever was dropped, picked or pasted to its reader.
import { english, str } from "../../../protocol/support/localize/english.js";
import { LARGEST_PICTURE } from "../model/picture.js";
import { LIMITS, parseJsonFile, toMakeDockError } from "../../sdk/common/shared.js";
import { readFile } from "../../sdk/lit/file-input.js";
import { describeFailure, type Notices } from "../../sdk/lit/widgets/notices.js";
import { notLoaded, WorkerClient } from "../../../protocol/support/worker-client.js";
import { artInCode } from "../model/code/code-art.js";
import { isAtlas, readAtlas, type Atlas } from "../model/import/atlas.js";
import type { Summary } from "../model/import/conversion.js";
import { endingOf, stemOf } from "../model/import/file-kinds.js";
import { readJres, type JresContents } from "../model/formats/jres.js";
import { findLiterals } from "../model/formats/literal.js";
import { readPaletteFile } from "../model/formats/palette-files.js";
import { USUAL_INTERVAL } from "../model/sprites.js";
import type { Studio } from "../model/studio.js";
import type { ProjectLink } from "../project-link.js";
import { showImport } from "./import-dialog.js";
import type { ImportApi } from "./import.worker.js";
import { settlePalette } from "./other-palette.js";

const TEXT_ENDINGS = /^(jres|json|ts|js|py|txt|hex|gpl|pal)$/;
const PALETTE_ENDINGS = /^(hex|gpl|pal)$/;

const sameName = (a: string, b: string | undefined): boolean => a.toLowerCase() === b?.toLowerCase();

/** The import of some files. One that cannot be read is named in a notice, and does not hold up the others. */
export class Import {
  readonly #problems: string[] = [];
  readonly #remarks: string[] = [];
  readonly #pictures: File[] = [];
  readonly #atlases = new Map<File, Atlas>();

  constructor(
    private readonly files: File[],
    private readonly studio: Studio,
    private readonly project: ProjectLink,
    private readonly notices: Notices,
  ) {}

  async run(): Promise<void> {
    for (const { name, size } of this.files)
      if (size === 0) this.#problems.push(english(str`${name}: It is empty.`));
    const files = this.files.filter(({ size }) => size > 0);
    this.#pictures.push(...files.filter(({ name }) => !TEXT_ENDINGS.test(endingOf(name))));
    // Texts come first, since one may be the palette for the pictures, or say how to cut them.
    for (const file of files.filter((file) => !this.#pictures.includes(file)))
      await this.#readText(file).catch((error: unknown) =>
        this.#problems.push(describeFailure(error, file.name)),
      );
    // A cancel is no failure, and must not hide what became of the files before it.
    if (this.#pictures.length > 0)
      await this.#importPictures().catch((error: unknown) => {
        if (toMakeDockError(error).code !== "cancelled") this.#problems.push(describeFailure(error));
      });
    const text = [...this.#problems, ...this.#remarks].join("\n");
    if (text) this.notices.show({ kind: this.#problems.length > 0 ? "error" : "info", text });
  }

  async #readText(file: File): Promise<void> {
    // A larger one could not be saved.
    const bytes = await readFile(file, LIMITS.writeBytes);
    const ending = endingOf(file.name);
    if (PALETTE_ENDINGS.test(ending)) return this.#offerPalette(file, bytes);
    const text = (await import("../../sdk/common/text.js")).decodeText(bytes);
    if (ending === "jres") return this.#add(file, readJres(text));
    if (ending === "txt" && findLiterals(text).length === 0) return this.#offerPalette(file, bytes);
    if (ending !== "json") return this.#readCode(file, text);

    const json = parseJsonFile(english("The file"), text);
    if (Array.isArray(json.colors ?? json.palette)) return this.#offerPalette(file, bytes);
    if ("modelVersion" in json) this.#pictures.push(file);
    else if (isAtlas(json)) this.#pair(file, readAtlas(json));
    else await this.#add(file, readJres(text));
  }

  async #readCode(file: File, code: string): Promise<void> {
    // Arcade's .g.jres has the same pictures as its .g.ts, and their speeds too.
    if (
      /\.g\.ts$/i.test(file.name) &&
      this.files.some(({ name }) => sameName(name, `${stemOf(file.name)}.jres`))
    )
      return;
    const { artworks, problems } = artInCode(code);
    this.#problems.push(...problems.map((problem) => `${file.name}: ${problem}`));
    if (artworks.length === 0 && /\/\/% (fixedInstance )?jres\b/.test(code))
      throw new Error(english(str`Its pictures are in ${stemOf(file.name)}.jres. Import that file.`));
    if (artworks.length > 0 || problems.length === 0) await this.#add(file, { artworks, foreign: {} });
  }

  async #add({ name }: File, contents: JresContents): Promise<void> {
    if (contents.artworks.length === 0) throw new Error(english("It holds no pictures."));
    const artworks = await settlePalette(name, contents, this.studio, this.project);
    if (!artworks) return;
    const { foreign } = contents;
    this.studio.add(artworks, foreign);
    const others = Object.keys(foreign).length;
    const untimed = artworks.filter(({ frames, interval }) => frames.length > 1 && !interval).length;
    const sentences = [
      english(str`${name} gave {${artworks.length}, plural, one {# sprite} other {# sprites}}.`),
      others > 0 &&
        english(
          str`{${others}, plural, one {# other item} other {# other items}}, such as tilemaps and songs, came too, and cannot be edited here.`,
        ),
      untimed > 0 &&
        english(
          str`It has no speed for {${untimed}, plural, one {# animation} other {# animations}}, so a frame takes ${USUAL_INTERVAL} ms.`,
        ),
    ];
    this.#remarks.push(sentences.filter(Boolean).join(" "));
  }

  #pair(file: File, atlas: Atlas): void {
    const sheet =
      this.#pictures.find(({ name }) => sameName(name, atlas.image)) ??
      this.#pictures.find(({ name }) => sameName(stemOf(name), stemOf(file.name)));
    if (!sheet)
      throw new Error(
        atlas.image
          ? english(str`It says how to cut ${atlas.image}. Import the two together.`)
          : english("It says how to cut a sheet. Import the two together."),
      );
    this.#atlases.set(sheet, atlas);
  }

  async #offerPalette({ name }: File, bytes: Uint8Array): Promise<void> {
    const colours = readPaletteFile(bytes);
    const { editPalette } = await import("../views/palette-dialog.js");
    await editPalette(this.studio, this.project, { name, colours });
  }

  async #importPictures(): Promise<void> {
    const worker = new WorkerClient<ImportApi>(
      new Worker(new URL("./import.worker.js", import.meta.url), { type: "module" }),
      notLoaded(english("The picture reader")),
    );
    const { length } = this.#pictures;
    const doing =
      length === 1
        ? english(str`Reading ${this.#pictures[0]!.name}`)
        : english(str`Reading {${length}, plural, other {# files}}`);
    try {
      const summaries = await this.notices.during(doing, ({ signal }) => this.#readPictures(worker, signal));
      for (const [index, summary] of summaries.entries()) {
        await showImport(summary, this.studio, this.project, (conversion) =>
          worker.call((api) => api.convert(index, conversion)),
        );
      }
    } finally {
      worker.stop();
    }
  }

  async #readPictures(worker: WorkerClient<ImportApi>, signal: AbortSignal): Promise<Summary[]> {
    signal.addEventListener("abort", () => worker.stop(signal.reason));
    for (const file of this.#pictures) {
      const problem = await readFile(file, LARGEST_PICTURE).then(
        (bytes) => worker.call((api) => api.add(file.name, bytes, this.#atlases.get(file))),
        (error: unknown) => describeFailure(error),
      );
      if (problem) this.#problems.push(`${file.name}: ${problem}`);
    }
    await Promise.all([this.project.refresh(), this.project.readFiles()]);
    return worker.call((api) => api.summarise());
  }
}
