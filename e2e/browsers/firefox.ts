import { launch } from "puppeteer-core";
import { findFirefox } from "../../scripts/system-packages.mjs";

/** Playwright cannot drive a stock Firefox. */
export async function startFirefox(proxyPort, downloads) {
  const browser = await launch({
    browser: "firefox",
    executablePath: findFirefox(),
    defaultViewport: { width: 1366, height: 768 },
    extraPrefsFirefox: {
      "network.proxy.type": 1,
      "network.proxy.http": "127.0.0.1",
      "network.proxy.http_port": proxyPort,
      "network.proxy.ssl": "127.0.0.1",
      "network.proxy.ssl_port": proxyPort,
      "network.proxy.failover_direct": false,
      "network.proxy.allow_bypass": false,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
      "network.dns.disablePrefetch": true,
      "network.trr.mode": 5,
      "datareporting.healthreport.uploadEnabled": false,
      "toolkit.telemetry.enabled": false,
      "app.update.enabled": false,
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
    },
  });
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(String(error.message)));
  const frameAt = async (finder) => (finder ? (await page.evaluateHandle(finder)).contentFrame() : page);
  return {
    /** What no frame has caught. */
    errors,
    goto: (url) => page.goto(url),
    evaluate: async (frame, expression) => (await frameAt(frame)).evaluate(expression),
    click: (x, y) => page.mouse.click(x, y),
    type: (text) => page.keyboard.type(text),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}
