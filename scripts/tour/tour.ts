/* One short tour of every mode, the same in each browser. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { format } from "../../src/index.ts";
import type { Driver } from "./driver.ts";

const PATIENCE_MS = 120_000;
/** 200 MB, so that its download goes through the browser's own storage. */
const RECORDS = 4_500_000;

const pane = (name: string): string => `//section[@aria-label="${name}"]`;
const named = (name: string): string =>
  `//*[self::button or self::label][normalize-space()="${name}" or @aria-label="${name}"]`;
const field = (name: string): string => `//*[@aria-label="${name}"]`;
const [INPUT, OUTPUT, RESULT] = [pane("Input"), pane("Output"), field("Result")];

async function until(isSo: () => unknown, what: string): Promise<void> {
  for (const end = Date.now() + PATIENCE_MS; !(await isSo()); await sleep(50))
    assert(Date.now() < end, `Waited in vain for ${what}.`);
}

class Visitor {
  readonly driver: Driver;
  readonly folder: string;

  constructor(driver: Driver, folder: string) {
    this.driver = driver;
    this.folder = folder;
  }

  see(xpath: string, text = ""): Promise<void> {
    const found = `document.evaluate(${JSON.stringify(xpath)}, document, null, 9).singleNodeValue`;
    return until(
      () => this.driver.evaluate(`${found}?.textContent.includes(${JSON.stringify(text)})`),
      `${text} in ${xpath}`,
    );
  }

  async click(...xpaths: string[]): Promise<void> {
    for (const xpath of xpaths) {
      await this.see(`${xpath}[not(@disabled)]`);
      await this.driver.click(xpath);
    }
  }

  async type(xpath: string, text: string): Promise<void> {
    await this.click(xpath);
    await this.driver.type(text);
  }

  /** A list that the system draws cannot be clicked in every browser. */
  async choose(name: string, value: string): Promise<void> {
    const select = `document.querySelector('select[aria-label="${name}"]')`;
    await this.driver.evaluate(
      `Object.assign(${select}, { value: "${value}" }).dispatchEvent(new Event("change", { bubbles: true }))`,
    );
  }

  async open(name: string, content: string | Buffer): Promise<void> {
    writeFileSync(join(this.folder, name), content);
    await this.driver.upload(`${INPUT}//input[@type="file"]`, join(this.folder, name));
    await this.see(INPUT, name);
  }

  async expectDownload(expected: Buffer): Promise<void> {
    const { folder } = this;
    const find = (): string | undefined =>
      readdirSync(folder, { recursive: true, encoding: "utf8" })
        .filter((name) => name.endsWith("formatted.json"))
        .map((name) => join(folder, name))
        .find((path) => statSync(path).size >= expected.length);
    await this.click(named("Download"));
    await until(find, "the download");
    assert(readFileSync(find() as string).equals(expected), "The download differs from the library's output.");
  }
}

const STOPS: Record<string, (visitor: Visitor) => Promise<void>> = {
  async "an error and Repair, Beautify and Minify"(visitor) {
    await visitor.type(field("JSON to format"), '{"id":7300000000000000111,}');
    await visitor.see(RESULT, "line 1, column 26");
    await visitor.click(named("Repair"));
    await visitor.see(OUTPUT, '  "id": 7300000000000000111');
    await visitor.click(named("Minify"));
    await visitor.see(OUTPUT, '{"id":7300000000000000111}');
    await visitor.click(named("Beautify"), named("Copy"));
    await visitor.see("//main", "Copied the output.");
  },
  async "the filter"(visitor) {
    await visitor.click(named("Sample"));
    await visitor.see(OUTPUT, "Kettle");
    await visitor.type(field("Filter"), ".items[].s");
    await visitor.click('//*[@role="option"][.="sku"]');
    await visitor.see(OUTPUT, "2 matches. Read as $.items[*].sku.");
    await visitor.click(named("Show everything"));
  },
  async "edits in the tree and the table"(visitor) {
    await visitor.click(named("Tree"), '//*[@role="treeitem"][contains(., "total")]');
    await visitor.driver.press("F2");
    await visitor.see(field("Value"));
    await visitor.driver.type("99.90");
    await visitor.driver.press("Enter");
    await visitor.see(INPUT, '"total":99.90,');
    await visitor.click(named("Table"), '//*[@role="gridcell"][.="KT-204"]', named("Edit"), named("Duplicate row"));
    await visitor.see(OUTPUT, "3 rows");
    await visitor.click(named("Undo"));
    await visitor.see(OUTPUT, "2 rows");
    await visitor.click(named("Text"));
  },
  async "other formats"(visitor) {
    const signs = { yaml: "total: 99.90", csv: "id,status", typescript: "items: Item[];", json: '"total": 99.90' };
    for (const [to, sign] of Object.entries(signs)) {
      await visitor.choose("Format", to);
      await visitor.see(OUTPUT, sign);
    }
  },
  async "Validate, with a schema"(visitor) {
    await visitor.click(named("Validate"));
    await visitor.type(field("JSON Schema"), '{"required":["ids"]}');
    await visitor.see(RESULT, 'The required key "ids" is missing.');
    await visitor.click(named("Infer"));
    await visitor.see(RESULT, "matches the schema");
  },
  async Compare(visitor) {
    await visitor.click(named("Compare"), pane("Other") + named("Sample"));
    await visitor.see(RESULT, "differences");
    await visitor.see(pane("Differences"), "Teapot");
    await visitor.click(named("Beautify"));
  },
  async "YAML with JSON in a string"(visitor) {
    await visitor.open("log.yaml", `body: '{"é":1.50}'`);
    await visitor.click(named("Expand strings"));
    await visitor.see(OUTPUT, '"é": 1.50');
  },
  async "200 MB: its last line, a fold, search, an edit and the download"(visitor) {
    const { driver } = visitor;
    const large = `[${Array.from({ length: RECORDS }, (_, id) => `{"id":${id},"name":"é ${id}","at":[1.50]}`).join()}]`;
    await visitor.open("large.json", large);
    await visitor.see(RESULT, "Valid JSON");
    await visitor.click(OUTPUT + field("Fold line 2"));
    await visitor.see(OUTPUT + field("Unfold line 2"));
    await driver.press("End");
    await visitor.see(OUTPUT, `${7 * RECORDS + 2}]`);
    await visitor.click(named("Tree"));
    await visitor.type(OUTPUT + field("Search"), ` ${RECORDS - 1}`);
    const selected = '//*[@role="treeitem"][@aria-selected="true"]';
    await visitor.see(selected, `é ${RECORDS - 1}`);
    await driver.press("Escape");
    await driver.press("F2");
    await visitor.see(field("Value"));
    await driver.type("last");
    await driver.press("Enter");
    await visitor.see(selected, '"last"');
    await visitor.expectDownload(Buffer.from(`${format(large.replace(`é ${RECORDS - 1}`, "last"))}\n`));
  },
};

export async function tour(driver: Driver, url: string, folder: string): Promise<void> {
  await driver.open(url);
  await driver.evaluate(
    'void (addEventListener("error", (event) => (self.fault = event.message)), addEventListener("unhandledrejection", (event) => (self.fault = String(event.reason))))',
  );
  for (const [name, visit] of Object.entries(STOPS)) {
    await visit(new Visitor(driver, folder));
    assert.equal(await driver.evaluate('self.fault ?? ""'), "");
    console.log(`${driver.version}: ${name}`);
  }
}
