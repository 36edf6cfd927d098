import type { ProjectFiles } from "makedock/host";
import { configOf } from "../app/catalogue.js";

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;

/** Its program is in the Python extension. Asked as it opens, so that emptying `main.ts` never takes the editor away. */
export function isPythonProject(files: Readonly<ProjectFiles>): boolean {
  const { dependencies, demo } = configOf(files);
  const hasPython = demo?.open === "filesystem" || "filesystem.json" in files;
  return Boolean(dependencies?.filesystem) && hasPython && !files["main.ts"]?.replace(COMMENTS, "").trim();
}
