import type { DeclaredExtension, Project } from "../../host/interfaces.js";
import { resolvePackage, type ResolveOptions } from "./resolve.js";
import { memoryFolder } from "./source.js";

/**
 * Reports the extensions that a project's packages declare, now and whenever its `pxt.json` changes. Nothing is
 * reported while that file cannot be read, so that frames outlive a typing error. Returns the function that stops it.
 * @example watchExtensions(project, { source }, (extensions) => (dock.extensions = extensions));
 */
export function watchExtensions(
  project: Project,
  options: ResolveOptions,
  listener: (extensions: DeclaredExtension[]) => void,
): () => void {
  let latest = 0;
  const look = async (): Promise<void> => {
    const turn = ++latest;
    const { extensions, problems } = await resolvePackage(memoryFolder(await project.files()), options);
    const unreadable = problems.some(
      ({ file, field }) => file === "pxt.json" && (!field || field === "dependencies"),
    );
    if (turn === latest && !unreadable) listener(extensions);
  };
  const refresh = (): void => void look().catch(reportError);
  const stop = project.subscribe((changed) => changed.includes("pxt.json") && refresh());
  refresh();
  return () => {
    latest++;
    stop();
  };
}
