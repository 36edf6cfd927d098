import { dataLogOf } from "../support/log-files.js";
import { openChart, press } from "../support/browser/chart.js";
import { drop, expect, test } from "../support/browser/test.js";

/** Newton's law of cooling, with a little ripple, read every ten seconds. */
const cooling = (rate) =>
  Array.from({ length: 90 }, (_, step) => {
    const temperature = 21 + 62 * Math.exp(-rate * step) + 0.4 * Math.sin(step * step);
    return `${10 * step},${temperature.toFixed(1)}\n`;
  }).join("");

test("the chart", async ({ embed, page }) => {
  await page.setViewportSize({ width: 960, height: 540 });
  const frame = await openChart(embed);
  await drop(frame.locator("md-chart"), {
    "MY_DATA.HTM": dataLogOf(`Time (seconds),tea (°C)\n${cooling(0.03)}${cooling(0.012)}`),
  });
  await press(frame, "Dismiss");
  await press(frame, /^Run 2/);
  await frame.getByLabel("Name").fill("With a lid");
  await press(frame, "Save");
  await press(frame, "Select a range");
  for (const [end, minutes] of Object.entries({ From: "1", to: "5" })) {
    await frame.getByRole("spinbutton", { name: new RegExp(`^${end}`) }).fill(minutes);
    await page.keyboard.press("Enter");
  }
  await frame.getByRole("heading", { name: "tea" }).click();
  await expect(frame.getByText(/Best fit: y = -/)).toBeVisible();
  await page.screenshot({ path: "docs/images/chart.png" });
});
