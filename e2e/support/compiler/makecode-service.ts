import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { makecodeFiles } from "../../../scripts/makecode-files.mjs";

/** The standard V2 runtime. It stands in for any: a program that calls none of the added C++ links against it. */
export const standardRuntime = () =>
  readFileSync(
    Object.values(makecodeFiles()).find((path) => path.includes("354b97da")),
    "utf8",
  );

/** The files of a library with one source file. */
export const library = (name, code, config = {}) => ({
  "pxt.json": JSON.stringify({ name, dependencies: {}, files: [`${name}.ts`], ...config }),
  [`${name}.ts`]: code,
});

/**
 * A stand-in for MakeCode's web API, on loopback. `routes` maps a path, or a prefix that ends in `*`, to a text, a
 * JSON value, a status, or a function of the request's body and the response that gives one. `asked` lists the paths.
 */
export async function makecodeService(routes = {}) {
  const asked = [];
  const server = createServer(async (request, response) => {
    asked.push(request.url);
    const body = Buffer.concat(await request.toArray()).toString();
    const matches = (path) =>
      path.endsWith("*") ? request.url.startsWith(path.slice(0, -1)) : path === request.url;
    const route = routes[Object.keys(routes).find(matches)] ?? 404;
    const answer = typeof route === "function" ? await route(body, response, request.url) : route;
    if (typeof answer === "number") response.writeHead(answer).end();
    else response.end(typeof answer === "string" ? answer : JSON.stringify(answer));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const host = `127.0.0.1:${server.address().port}`;
  return {
    routes,
    asked,
    host,
    url: `http://${host}/api/`,
    close: () => server.close().closeAllConnections(),
  };
}
