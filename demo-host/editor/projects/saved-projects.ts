import type { ProjectFiles } from "makedock/host";
import { editConfig, type ProjectStore, type StoredProject } from "makedock/project";
import { configOf } from "../app/catalogue.js";

const LONGEST_NAME = 100;

/** What is kept of a deleted project, so that Undo can bring it back. */
export interface DeletedProject {
  id: string;
  name: string;
  files: ProjectFiles;
}

function named(files: Readonly<ProjectFiles>, name: string): ProjectFiles {
  if (configOf(files).name === name) return files;
  return { ...files, "pxt.json": editConfig(files["pxt.json"] ?? "{}", (config) => (config.name = name)) };
}

function areSame(some: Readonly<ProjectFiles>, others: Readonly<ProjectFiles>): boolean {
  return Object.keys({ ...some, ...others }).every((name) => some[name] === others[name]);
}

function checked(name: string): string {
  if (!name) throw new Error("A project needs a name.");
  if (name.length > LONGEST_NAME)
    throw new Error(`A project's name may have at most ${LONGEST_NAME} characters.`);
  return name;
}

/** The user's projects. No two that are made here have one name. */
export class SavedProjects {
  /** These can be brought back until the page is closed. The latest comes first. */
  deleted: DeletedProject[] = [];

  constructor(readonly store: ProjectStore) {}

  /** Gives `wanted`, or else the first of "wanted 2", "wanted 3"… that no project has. */
  async freeName(wanted: string): Promise<string> {
    const taken = new Set([...(await this.store.list()), ...this.deleted].map(({ name }) => name));
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
    return name;
  }

  async create(files: Readonly<ProjectFiles>, name: string): Promise<StoredProject> {
    return this.store.create(named(files, await this.freeName(checked(name))));
  }

  /** A copy that nobody has changed is used again. */
  async fromExample(example: Readonly<ProjectFiles>): Promise<StoredProject> {
    const title = configOf(example).name ?? "Example";
    for (const { id, name, problem } of await this.store.list()) {
      if (problem || name.replace(/ \d+$/, "") !== title) continue;
      const project = await this.store.get(id).catch(() => undefined);
      if (project && areSame(await project.files(), named(example, name))) return project;
    }
    return this.create(example, title);
  }

  async duplicate(project: StoredProject, name: string): Promise<StoredProject> {
    const stem = name.replace(/ copy( \d+)?$/, "").slice(0, LONGEST_NAME - " copy".length);
    return this.create(await project.files(), `${stem} copy`);
  }

  async rename(project: StoredProject, name: string): Promise<void> {
    checked(name);
    if ((await this.store.list()).some((other) => other.name === name && other.id !== project.id))
      throw new Error(`Another project is called ${name}.`);
    await project.update((files) => ({ "pxt.json": named(files, name)["pxt.json"]! }));
  }

  async delete(project: StoredProject, name: string): Promise<void> {
    const files = await project.files();
    await this.store.delete(project.id);
    this.deleted = [{ id: project.id, name, files }, ...this.deleted];
  }

  async restore(deleted: DeletedProject): Promise<void> {
    const { id, files } = deleted;
    const isTaken = (await this.store.list()).some((other) => other.id === id);
    await this.store.create(files, isTaken ? {} : { id });
    this.deleted = this.deleted.filter((other) => other !== deleted);
  }
}
