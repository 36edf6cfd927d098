import { realpath, stat } from "node:fs/promises";
import { join, sep } from "node:path";
import sirv from "sirv";
import type { Route } from "./server.js";

/** Dot files such as `.env` and `.git` are private. A backslash or a colon would leave the folder on Windows. */
const isServable = (segment: string): boolean => !/^\.|^node_modules$|[\\:\0]/i.test(segment);

/** The file that a URL's path names in `folder`, unless it is private or a link leads it outside. */
async function findFile(folder: string, path: string): Promise<string | undefined> {
  try {
    const segments = decodeURIComponent(path).split("/");
    if (!segments.every(isServable)) return undefined;
    const root = (await realpath(folder)) + sep;
    const file = await realpath(join(root, ...segments));
    const inside = file.startsWith(root) && file.slice(root.length).split(sep).every(isServable);
    return inside && (await stat(file)).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}

/** The part of a URL's path below `prefix`, with a folder standing for its index.html. */
function pathBelow(prefix: string, { pathname }: URL): string | undefined {
  if (!pathname.startsWith(prefix)) return undefined;
  return pathname.slice(prefix.length) + (pathname.endsWith("/") ? "index.html" : "");
}

/** Serves `folder` under `prefix`, which starts and ends with a slash. */
export function staticFiles(prefix: string, folder: string): Route {
  const serve = sirv(folder, { dev: true, etag: true, extensions: [] });
  return async ({ request, response, url }) => {
    const path = pathBelow(prefix, url);
    if (path === undefined || !(await findFile(folder, path))) return false;
    request.url = `/${path}`;
    serve(request, response);
    return true;
  };
}
