import { english, str } from "../../protocol/support/localize/english.js";
import type { PermissionRequest } from "../host/options.js";

/** Each is written out, since another language cannot join it from the name and the `purpose`. */
const questionsOf = (name: string): string[] => [
  english(str`${name} wants to keep its own files in the project`),
  english(str`${name} wants to add packages to the project`),
  english(str`${name} wants to set the project's palette, and remove packages that it added`),
  english(str`${name} wants to remove a package from the project`),
  english(str`${name} wants to read the project's code`),
  english(str`${name} wants to change the project's Python files`),
  english(str`${name} wants to read serial output`),
  english(str`${name} wants to read packets from the running program`),
  english(str`${name} wants to send packets to the running program`),
  english(str`${name} wants to save a file to this computer`),
  english(str`${name} wants to connect to a micro:bit`),
  english(str`${name} wants to replace the program on the micro:bit`),
  english(str`${name} wants to send text to the micro:bit`),
  english(str`${name} wants to replace MicroPython and its files on the micro:bit with another program`),
  english(str`${name} wants to unlock the micro:bit, which erases its program, files and data log`),
];

/**
 * What `askPermission` is to ask, as a whole English sentence that a translator knows.
 * @example askPermission: (request) => confirm(translate(permissionQuestion(request)))
 */
export function permissionQuestion({
  extension: { title },
  purpose,
}: Pick<PermissionRequest, "extension" | "purpose">): string {
  return questionsOf(title).find((question) => question.endsWith(` wants to ${purpose}`)) ?? purpose;
}
