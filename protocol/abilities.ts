import type { Permission } from "./permissions.js";

/** What a host can list in its `extinit` reply, each with the permission that switches it off when denied. */
export const ABILITIES = {
  readCode: "ownFiles",
  writeCode: "ownFiles",
  configure: "configure",
  userCode: "readUserCode",
  readProgram: "readUserCode",
  writeProgram: "writeProgram",
  serial: "console",
  packets: "messages",
  sendPacket: "sendPacket",
  saveFile: "saveFile",
  connect: "connect",
  inspectBoard: "writeSerial",
  flash: "flash",
  build: "flash",
  provideProgram: "flash",
  writeSerial: "writeSerial",
  replay: "console",
  unsaved: null,
  boardStatus: null,
  filesChanged: null,
  theme: null,
  port: null,
  cancel: null,
  progress: null,
} as const satisfies Record<string, Permission | null>;

/** Something that an editor may be able to do for an extension. */
export type Ability = keyof typeof ABILITIES;

/** What MakeCode itself allows. It lists no abilities. */
export const MAKECODE_ABILITIES: readonly Ability[] = [
  "readCode",
  "writeCode",
  "userCode",
  "serial",
  "packets",
];
