import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { scratchFolder } from "../support/command.js";
import { compile } from "../support/compiler/compile.js";
import { serve } from "../support/server.js";
import { run } from "../support/browser/packed.js";
import { expect, test } from "../support/browser/test.js";

const fixture = (name) => readFileSync(`e2e/host/fixtures/frameworks/${name}`, "utf8");
const tool = (path) => `node "${resolve("node_modules", path)}"`;
const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: "preserve",
    moduleResolution: "bundler",
    target: "es2022",
    types: [],
  },
  include: ["*.vue", "*.svelte"],
};

/** Each has a second component with a mistake, which its type checker must find, and nothing else. */
const FRAMEWORKS = {
  Vue: {
    files: {
      "App.vue": fixture("App.vue"),
      "Wrong.vue": '<template><md-board device="V2" /></template>',
      "main.js":
        'import { createApp } from "vue"; import App from "./App.vue"; createApp(App).mount("main");',
      "vite.config.js": `import vue from "@vitejs/plugin-vue";
        export default { plugins: [vue({ template: { compilerOptions: { isCustomElement: (tag) => tag.startsWith("md-") } } })] };`,
    },
    check: tool("vue-tsc/bin/vue-tsc.js"),
  },
  Svelte: {
    files: {
      "App.svelte": fixture("App.svelte"),
      "Wrong.svelte": '<script lang="ts"></script><md-board device="V2"></md-board>',
      "main.js":
        'import { mount } from "svelte"; import App from "./App.svelte"; mount(App, { target: document.body });',
      "svelte.config.js": "export default {};",
      "vite.config.js":
        'import { svelte } from "@sveltejs/vite-plugin-svelte"; export default { plugins: [svelte()] };',
    },
    check: `${tool("svelte-check/bin/svelte-check")} --output machine --threshold error`,
  },
};

for (const [name, { files, check }] of Object.entries(FRAMEWORKS)) {
  test(`a ${name} app has the elements' types, and runs a board and an extension @long`, async ({
    page,
    site,
  }) => {
    const app = scratchFolder({
      ...files,
      "package.json": { type: "module" },
      "tsconfig.json": TSCONFIG,
      "index.html":
        '<!doctype html><link rel="icon" href="data:,"><main></main><script type="module" src="main.js"></script>',
    });
    mkdirSync(join(app.path, "node_modules"));
    symlinkSync(resolve("."), join(app.path, "node_modules/makedock"), "junction");
    for (const needed of ["vue", "svelte", "vite", "typescript", "@vitejs", "@sveltejs"])
      symlinkSync(resolve("node_modules", needed), join(app.path, "node_modules", needed), "junction");
    const server = await serve([["/", join(app.path, "dist")]]);
    try {
      const report = await run(check, app.path).catch(({ cause }) => cause.stdout);
      expect(report.split("\n").filter((line) => / ERROR |: error/.test(line))).toEqual([
        expect.stringMatching(/Wrong\..*VirtualDevice/),
      ]);
      await run(`${tool("vite/bin/vite.js")} build`, app.path);
      server.add("/lesson.hex", await compile({ "main.ts": "led.plot(2, 2)" }, { board: "V2" }));
      await page.goto(`${server.page}/?extension=${site.frames}/from-the-document.html`);
      await page.getByRole("button", { name: "Other" }).click();
      await expect(page.locator("output")).toHaveText("other");
      await expect(page.frameLocator("md-dock iframe").locator("#code")).toHaveText("let documented = 1");
      await page.getByRole("button", { name: "Run" }).click();
      await expect(page.getByRole("img", { name: "LEDs" })).toHaveAccessibleDescription("Row 3: 3.", {
        timeout: 90_000,
      });
    } finally {
      server.close();
      app.remove();
    }
  });
}
