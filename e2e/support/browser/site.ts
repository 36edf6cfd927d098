import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { SITE_FOLDERS } from "../../../demo-host/offline/release.js";
import { writeRelease } from "../../../demo-host/offline/write-release.js";
import { scratchFolder } from "../command.js";
import { FIRST_RUN } from "./blocks.js";
import { demoOn } from "./demo.js";
import { expect } from "./test.js";

/**
 * A school's server with a static copy of the demo, deep in its paths. It can be stopped, and its copy changed.
 * `intercept(path, response)` is awaited before each answer, and cuts the connection by giving false.
 */
export async function schoolServer(prefix = "/a%20school/apps/makedock") {
  const folder = scratchFolder();
  for (const part of SITE_FOLDERS) cpSync(join("dist", part), join(folder.path, part), { recursive: true });
  writeRelease(folder.path);
  const files = sirv(folder.path, { dev: true, etag: true });
  const server = createServer(async (request, response) => {
    if (!request.url.startsWith(`${prefix}/`)) return response.writeHead(404).end();
    request.url = request.url.slice(prefix.length);
    const path = request.url.slice(1).split("?")[0];
    school.requests.push(path);
    if ((await school.intercept(path, response)) === false) response.destroy();
    else files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  const school = {
    folder: folder.path,
    top: `http://localhost:${port}${prefix}/`,
    requests: [],
    intercept: () => true,
    /** Changes files, as `{ path: (text) => text }`, and lists them as a new version. */
    publish(changes) {
      for (const [name, change] of Object.entries(changes)) {
        const path = join(folder.path, name);
        writeFileSync(path, change(readFileSync(path, { encoding: "utf8", flag: "a+" })));
      }
      writeRelease(folder.path);
    },
    start: () => once(server.listen(port, "127.0.0.1"), "listening"),
    stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
    remove: () => school.stop().then(folder.remove),
  };
  return school;
}

/** Waits until the dialog says that these parts work offline. */
export async function expectKept(page, ...parts) {
  await demoOn(page).button("Work offline").click();
  for (const part of parts)
    await expect(page.getByRole("listitem").filter({ hasText: part })).toContainText(
      "Works offline",
      FIRST_RUN,
    );
  await demoOn(page).button("Close").click();
}
