import { pageOf } from "../support/browser/extensions.js";
import { expect, test } from "../support/browser/test.js";

const [GREEN, YELLOW] = ["rgb(0, 100, 60)", "rgb(255, 221, 0)"];

test("an extension takes its editor's colours, unless the user wants more contrast", async ({
  embed,
  page,
}) => {
  const frame = await embed(pageOf("sprite-editor"), {
    options: { tokens: { "--md-accent": GREEN, "--md-radius": "2px" } },
  });
  const button = frame.getByRole("button", { name: "New sprite" });
  const colourOf = (property) =>
    button.evaluate((element, property) => {
      const canvas = new OffscreenCanvas(1, 1).getContext("2d");
      canvas.fillStyle = getComputedStyle(element)[property];
      canvas.fillRect(0, 0, 1, 1);
      return [...canvas.getImageData(0, 0, 1, 1).data.slice(0, 3)];
    }, property);
  await expect(button).toHaveCSS("background-color", GREEN);
  await expect(button).toHaveCSS("border-radius", "2px");
  expect(await colourOf("color")).toEqual([255, 255, 255]);

  await page.evaluate((colour) => window.host.setTokens({ "--md-accent": colour }), YELLOW);
  await expect(button).toHaveCSS("background-color", YELLOW);
  await expect(button).toHaveCSS("border-radius", "10px");
  expect(Math.max(...(await colourOf("color")))).toBeLessThan(40);

  for (const media of [{ contrast: "more" }, { forcedColors: "active" }]) {
    await page.emulateMedia({ contrast: null, ...media });
    await expect(button).not.toHaveCSS("background-color", YELLOW);
  }

  await test.step("a page refuses what a host would not have sent", async () => {
    const tokens = { "--md-accent": "url(/leak)", "--other": "red", background: "red", "--md-gap": "3px" };
    await page.evaluate(
      (tokens) => window.frame.session.send("extstate", { ...window.frame.state(), tokens }),
      tokens,
    );
    await expect(frame.locator("html")).toHaveAttribute("style", "--md-gap: 3px;");
  });
});
