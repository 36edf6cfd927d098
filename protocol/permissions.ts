import { english } from "./support/localize/english.js";

/** Whether something is allowed, refused, or up to the user. */
export type PermissionSetting = "allow" | "ask" | "deny";

/** What an extension may be allowed to do, worded to follow "This extension wants to". */
export const PERMISSIONS = {
  ownFiles: { default: "allow", purpose: english("keep its own files in the project") },
  dependencies: { default: "allow", purpose: english("add packages to the project") },
  configure: {
    default: "allow",
    purpose: english("set the project's palette, and remove packages that it added"),
  },
  removePackage: { default: "ask", purpose: english("remove a package from the project") },
  readUserCode: { default: "allow", purpose: english("read the project's code") },
  writeProgram: { default: "ask", purpose: english("change the project's Python files") },
  console: { default: "allow", purpose: english("read serial output") },
  messages: { default: "allow", purpose: english("read packets from the running program") },
  sendPacket: { default: "allow", purpose: english("send packets to the running program") },
  saveFile: { default: "allow", purpose: english("save a file to this computer") },
  connect: { default: "ask", purpose: english("connect to a micro:bit") },
  flash: { default: "ask", purpose: english("replace the program on the micro:bit") },
  writeSerial: { default: "ask", purpose: english("send text to the micro:bit") },
} as const satisfies Record<string, { default: PermissionSetting; purpose: string }>;

/** Something that an embedder can allow or deny an extension. */
export type Permission = keyof typeof PERMISSIONS;
