/* A browser tab with stopwatches inside it, so that no timing includes the test driver. */
import { readFileSync } from "node:fs";
import { type Browser, chromium, type Page } from "@playwright/test";
import { launchOptions } from "../scripts/browser.ts";
import { MB } from "../src/engine/limits.ts";
import { TRACE_CATEGORIES } from "./trace.ts";

/** An element whose text matches. */
export type Sign = [selector: string, pattern: string];

declare global {
  interface Window {
    longestTask: number;
    watched: Promise<number[]>;
  }
}

export class Tab {
  readonly page: Page;
  private readonly browser: Browser;

  private constructor(browser: Browser, page: Page) {
    this.browser = browser;
    this.page = page;
  }

  /** Each tab has a browser of its own, so that nothing is warm and its memory can be told apart. */
  static async open(url: string, heapMegabytes?: number): Promise<Tab> {
    const { args = [], ...options } = launchOptions();
    const cap = heapMegabytes ? [`--js-flags=--max-old-space-size=${heapMegabytes}`] : [];
    const browser = await chromium.launch({ ...options, args: [...args, ...cap] });
    const page = await browser.newPage({
      viewport: { width: 1440, height: 900 },
      permissions: ["clipboard-read", "clipboard-write"],
    });
    page.setDefaultTimeout(300_000);
    // The TypeScript loader wraps named functions in this helper, also those that are sent to the page.
    await page.addInitScript("globalThis.__name = (fn) => fn");
    await page.goto(url);
    await page.waitForTimeout(1000);
    await page.evaluate(() => {
      window.longestTask = 0;
      new PerformanceObserver((list) => {
        for (const { duration } of list.getEntries()) window.longestTask = Math.max(window.longestTask, duration);
      }).observe({ type: "longtask" });
    });
    return new Tab(browser, page);
  }

  /** The time from `event`, which `act` causes, until each sign has been painted. */
  async timeUntil(event: string, act: () => Promise<unknown>, ...signs: Sign[]): Promise<number[]> {
    await this.page.evaluate(
      ([event, signs]) => {
        const frame = (): Promise<unknown> => new Promise((resolve) => requestAnimationFrame(resolve));
        const until = async ([selector, pattern]: Sign, start: number): Promise<number> => {
          do await frame();
          while (
            ![...document.querySelectorAll(selector)].some((element) =>
              new RegExp(pattern).test(element.textContent ?? ""),
            )
          );
          await new Promise((resolve) => setTimeout(resolve));
          return performance.now() - start;
        };
        window.watched = new Promise((resolve) => {
          const begin = (): void => resolve(Promise.all(signs.map((sign) => until(sign, performance.now()))));
          addEventListener(event, begin, { capture: true, once: true });
        });
      },
      [event, signs] as const,
    );
    await act();
    return this.page.evaluate(() => window.watched);
  }

  openFile(path: string, ...signs: Sign[]): Promise<number[]> {
    return this.timeUntil("change", () => this.page.locator("input[type=file]").first().setInputFiles(path), ...signs);
  }

  async paste(text: string, ...signs: Sign[]): Promise<number[]> {
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.page.locator("[data-pane=input] .cm-content").click();
    await this.page.waitForTimeout(300);
    await this.longestTask();
    return this.timeUntil("paste", () => this.page.keyboard.press("Control+v"), ...signs);
  }

  /** Since the last call. The browser reports no task under 50 ms, so that gives 0. */
  async longestTask(): Promise<number> {
    await this.page.waitForTimeout(200);
    return this.page.evaluate(() => {
      const longest = window.longestTask;
      window.longestTask = 0;
      return longest;
    });
  }

  async trace<Value>(act: () => Promise<Value>): Promise<[trace: Buffer, value: Value]> {
    await this.browser.startTracing(this.page, { categories: TRACE_CATEGORIES });
    const value = await act();
    return [await this.browser.stopTracing(), value];
  }

  /** The resident memory of the renderer, now and at its peak, in MB. Linux only. */
  async memory(): Promise<{ now: number; peak: number }> {
    const { processInfo } = await (await this.browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
    const [renderer] = processInfo.filter(({ type }) => type === "renderer").sort((a, b) => b.cpuTime - a.cpuTime);
    const status = readFileSync(`/proc/${renderer.id}/status`, "utf8");
    const read = (name: string): number => (Number(new RegExp(`${name}:\\s*(\\d+)`).exec(status)?.[1]) * 1024) / MB;
    return { now: read("VmRSS"), peak: read("VmHWM") };
  }

  /** Runs `body`, the text of an async function of `file` that returns a time, in a bare worker. */
  async inWorker(path: string, body: string): Promise<number> {
    await this.page.setContent("<input type=file>");
    await this.page.locator("input").setInputFiles(path);
    return this.page.evaluate((body) => {
      const source = `onmessage = async ({ data: file }) => postMessage(await (async () => { ${body} })())`;
      const worker = new Worker(URL.createObjectURL(new Blob([source])));
      worker.postMessage(document.querySelector("input")?.files?.[0]);
      return new Promise<number>((resolve) => worker.addEventListener("message", ({ data }) => resolve(data)));
    }, body);
  }

  close(): Promise<void> {
    return this.browser.close();
  }
}
