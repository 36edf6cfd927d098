import type { ProjectFiles } from "makedock/host";
import { editConfig, programOf } from "makedock/project";

/** Gives a MicroPython program what the demo needs to open it: a name, and the extension that edits it. */
export function asPythonProject(files: ProjectFiles, name: string): ProjectFiles {
  const config = editConfig(files["pxt.json"] ?? JSON.stringify({ name }, null, 4), (config) => {
    Object.assign(config.dependencies, { filesystem: "*", chart: "*" });
    config.files = [
      ...new Set([...config.files, ...Object.keys(files).filter((file) => file !== "pxt.json")]),
    ];
    const { makedock } = config as { makedock?: object };
    const record = { version: 1, owners: {}, ...makedock, micropython: "filesystem" };
    Object.assign(config, { demo: { open: "filesystem" }, makedock: record });
  });
  return { ...files, "pxt.json": config };
}

/** The same for any project that is MicroPython and lacks that extension. Any other stays as it is. */
export function openable(files: ProjectFiles, name: string): ProjectFiles {
  const hasExtension = /"filesystem"\s*:/.test(files["pxt.json"] ?? "");
  return programOf(files).language === "micropython" && !hasExtension ? asPythonProject(files, name) : files;
}
