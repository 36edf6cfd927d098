/** Whether something is allowed, refused, or up to the user. */
export type PermissionSetting = "allow" | "ask" | "deny";

/** What an extension may be allowed to do, worded to follow "This extension wants to". */
export const PERMISSIONS = {
  ownFiles: { default: "allow", purpose: "keep its own files in the project" },
  dependencies: { default: "allow", purpose: "add packages to the project" },
  configure: { default: "allow", purpose: "set the project's palette, and remove packages that it added" },
  removePackage: { default: "ask", purpose: "remove a package from the project" },
  readUserCode: { default: "allow", purpose: "read the project's code" },
  writeProgram: { default: "ask", purpose: "change the project's Python files" },
  console: { default: "allow", purpose: "read serial output" },
  messages: { default: "allow", purpose: "read packets from the running program" },
  sendPacket: { default: "allow", purpose: "send packets to the running program" },
  saveFile: { default: "allow", purpose: "save a file to this computer" },
  connect: { default: "ask", purpose: "connect to a micro:bit" },
  flash: { default: "ask", purpose: "replace the program on the micro:bit" },
  writeSerial: { default: "ask", purpose: "send text to the micro:bit" },
} as const satisfies Record<string, { default: PermissionSetting; purpose: string }>;

/** Something that an embedder can allow or deny an extension. */
export type Permission = keyof typeof PERMISSIONS;
