import { nodeCompiler, sharedCompiler } from "../compiler/node-compiler.js";

/** What `MakeCodeSimulator.run` takes. `libraries` are copies, as `readLibraries` gives them. */
export async function programFor(files, libraries = undefined) {
  const compiler = await (libraries ? nodeCompiler({ libraries: () => libraries }) : sharedCompiler());
  const { program, problems } = await compiler.compile(files);
  if (!program)
    throw new Error(problems.map(({ file, line, message }) => `${file}:${line}: ${message}`).join("\n"));
  return program;
}

/** Opens e2e/pages/simx-host.html, and starts it with these options. */
export async function hostPages(page, site, options, setup = undefined) {
  await page.goto(`${site.page}/simx-host.html`);
  if (setup) await page.evaluate(setup);
  await page.evaluate((options) => window.start(options), { frames: site.frames, ...options });
}

export const printed = (page) => () => page.evaluate(() => window.serial);
