import { chartIsListening, pageOf } from "./extensions.js";
import { saved } from "./test.js";

export async function openChart(embed, options) {
  const frame = await embed(pageOf("chart"), options);
  await chartIsListening(frame);
  return frame;
}

export const print = (page, data, time = Date.now()) =>
  page.evaluate((chunk) => window.host.pushSerial(chunk), { source: "board", sim: false, data, time });

export const press = (frame, name) => frame.getByRole("button", { name, exact: true }).click();

export async function exported(page, frame, kind) {
  await press(frame, "Export");
  return saved(page, () => press(frame, kind));
}

/** A violation is an error in the console, which fails the test. */
export async function enforceContentPolicy(page) {
  await page.route("**/dist/extensions/**", async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      headers: { ...response.headers(), "content-security-policy": "default-src 'self'" },
    });
  });
}
