import type { ProjectFiles } from "makedock/host";
import type { ProjectStore, StoredProject } from "makedock/project";
import { english, str } from "../../../protocol/support/localize/english.js";
import { projectName } from "../../../protocol/support/loose-config.js";
import { Queue } from "../../../protocol/support/queue.js";
import { configChange, configOf } from "../app/catalogue.js";
import { forgetDeleted, keepDeleted, listDeleted, type DeletedProject } from "./deleted-projects.js";

const LONGEST_NAME = 100;

function named(files: Readonly<ProjectFiles>, name: string): ProjectFiles {
  if (configOf(files).name === name) return files;
  return { ...files, ...configChange(files, (config) => (config.name = name)) };
}

/** A `pxt.json` that is too damaged to take a name is no reason to refuse the project. */
function renamed(files: Readonly<ProjectFiles>, name: string): ProjectFiles {
  try {
    return named(files, name);
  } catch {
    return files;
  }
}

/** Whether two projects hold the same files. */
export function areSame(some: Readonly<ProjectFiles>, others: Readonly<ProjectFiles>): boolean {
  return Object.keys({ ...some, ...others }).every((name) => some[name] === others[name]);
}

function checked(name: string): string {
  if (!name) throw new Error(english("A project needs a name."));
  if (name.length > LONGEST_NAME)
    throw new Error(english(str`A project's name may have at most ${LONGEST_NAME} characters.`));
  return name;
}

/** The user's projects. No two that are made here have one name. */
export class SavedProjects {
  /** A name is free only until the next project is made. */
  readonly #queue = new Queue();

  constructor(readonly store: ProjectStore) {}

  async has(id: string): Promise<boolean> {
    return (await this.store.list()).some((project) => project.id === id);
  }

  /** Gives `wanted`, or else the first of "wanted 2", "wanted 3"… that no project has. */
  async freeName(wanted: string): Promise<string> {
    const taken = new Set((await this.store.list()).map(({ name }) => name));
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
    return name;
  }

  create(files: Readonly<ProjectFiles>, name: string): Promise<StoredProject> {
    return this.#queue.run(() => this.#add(named(files, checked(name))));
  }

  /** Adds a project as it is, apart from a number after a name that is taken. It gets `id` if that is free. */
  add(files: Readonly<ProjectFiles>, id?: string): Promise<StoredProject> {
    return this.#queue.run(() => this.#add(files, id));
  }

  /** A copy that nobody has changed is used again. */
  fromExample(example: Readonly<ProjectFiles>): Promise<StoredProject> {
    return this.findOrAdd(named(example, projectName(example)));
  }

  /** Like `add`, unless a project holds these very files, perhaps under a numbered name. */
  findOrAdd(files: Readonly<ProjectFiles>): Promise<StoredProject> {
    return this.#queue.run(async () => {
      const title = projectName(files);
      for (const { id, name, problem } of await this.store.list()) {
        if (problem || ![name, name.replace(/ \d+$/, "")].includes(title)) continue;
        const project = await this.store.get(id).catch(() => undefined);
        const stored = await project?.files();
        if (project && [files, renamed(files, name)].some((wanted) => areSame(stored!, wanted)))
          return project;
      }
      return this.#add(files);
    });
  }

  async duplicate(project: StoredProject, name: string): Promise<StoredProject> {
    const stem = name.replace(/ copy( \d+)?$/, "").slice(0, LONGEST_NAME - " copy".length);
    return this.create(await project.files(), `${stem} copy`);
  }

  rename(project: StoredProject, name: string): Promise<void> {
    return this.#queue.run(async () => {
      checked(name);
      if ((await this.store.list()).some((other) => other.name === name && other.id !== project.id))
        throw new Error(english(str`Another project is called ${name}.`));
      await project.update((files) => ({ "pxt.json": named(files, name)["pxt.json"]! }));
    });
  }

  /** Moves a project among the deleted ones. If it cannot be kept there, it stays. */
  async delete(project: StoredProject, name: string): Promise<DeletedProject> {
    const deleted = await keepDeleted(project.id, name, await project.files());
    await this.store.delete(project.id);
    return deleted;
  }

  /** Gives nothing if it has been brought back already, or has gone for good. */
  restore({ id, deleted }: DeletedProject): Promise<StoredProject | undefined> {
    return this.#queue.run(async () => {
      const kept = (await listDeleted()).projects.find((one) => one.id === id && one.deleted === deleted);
      if (!kept) return undefined;
      const project = await this.#add(kept.files, id);
      await forgetDeleted(kept);
      return project;
    });
  }

  async #add(files: Readonly<ProjectFiles>, id?: string): Promise<StoredProject> {
    const wanted = projectName(files);
    const name = await this.freeName(wanted);
    const options = id && !(await this.has(id)) ? { id } : {};
    return this.store.create(name === wanted ? files : renamed(files, name), options);
  }
}
