import { librariesIn } from "../libraries.js";
import { reply, type Route } from "./server.js";

/** Offers the demo a school's libraries. The folders are read for each load of the page, so a new download counts. */
export async function librariesRoute(folders?: string[]): Promise<Route> {
  // A mistyped folder is told of at once.
  await librariesIn(folders);
  return async ({ url, response }) =>
    url.pathname === "/demo/libraries.json" &&
    reply(response, 200, JSON.stringify(await librariesIn(folders)), "application/json");
}
