import type { Builder, ExtensionHost, ProjectFiles } from "makedock/host";
import type { ProjectStore } from "makedock/project";

/** What the board's panel needs of the editor around it. */
export interface BoardEditor {
  host: ExtensionHost;
  builder: Builder;
  store: ProjectStore;
  examples: Record<string, ProjectFiles>;
  /** Opens an extension in the dock, if the project has it. */
  openExtension(name: string): Promise<void>;
}
