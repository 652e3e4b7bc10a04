import { chromium } from "playwright-core";
import { findProgram } from "../../build/setup/commands.js";

/** A real browser for the current test, whose context is given. Without one, the test is left out. */
export async function launchChromium({ onTestFinished, skip }) {
  const executablePath =
    process.env.CHROMIUM ||
    ["chromium", "chromium-browser", "google-chrome"].map((name) => findProgram(name)).find(Boolean);
  if (!executablePath) {
    console.log("Leaving out the browser test: install Chromium, or set CHROMIUM to its path.");
    skip();
  }
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  return browser;
}

/** Fills in fields by their ids, and waits for the page that answers. */
export async function submitForm(page, fields) {
  for (const [id, value] of Object.entries<string>(fields)) await page.fill(`#${id}`, value);
  await Promise.all([page.waitForEvent("load"), page.keyboard.press("Enter")]);
}
