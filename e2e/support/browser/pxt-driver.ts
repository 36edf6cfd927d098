import { serve } from "../server.js";
import { programFor } from "./simx.js";

/** Runs a project under pxt's own simulator driver, with `folder` served where MakeCode's site would serve it. */
export async function underPxtDriver(page, site, { channel, folder, files }) {
  const server = await serve([
    [`/simx/${channel}/-/`, folder],
    ["/", "dist/makecode"],
  ]);
  page.once("close", server.close);
  await page.goto(`${site.page}/pxt-driver.html`);
  const options = { simUrl: `${server.frames}/simulator.html`, channel, program: await programFor(files) };
  await page.evaluate((options) => window.start(options), options);
  return page.frameLocator('iframe[src*="/simx/"]');
}
