import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { beforeEach, expect, test, vi } from "vitest";
import { file, newDocument } from "../../../test/documents.ts";
import { KEPT_INPUT_1 } from "../../../test/release/stored.ts";
import { useSettings } from "../settings/store.ts";
import { inputAsFile } from "./input-file.ts";
import { KeptCopy } from "./kept-copy.ts";
import { openFile, readAs } from "./open.ts";

const stored = vi.hoisted(() => new Map());
vi.mock("idb-keyval", () => ({
  keys: async () => [...stored.keys()],
  entries: async () => [...stored],
  set: async (key, record) => stored.set(key, structuredClone(record)),
}));
vi.mock("../settings/hold.ts", () => ({ hold: async () => () => {} }));
vi.stubGlobal("sessionStorage", { getItem: () => null, setItem() {} });
vi.stubGlobal("localStorage", { getItem: () => '{"version":1,"keepInput":true}' });
useSettings.setState({ keepInput: true });

beforeEach(() => stored.clear());

/** All that decides the bytes of the saved file. */
async function fileOf(version) {
  const { name, blob } = await inputAsFile(version);
  return { name, form: version.form, bytes: Buffer.from(await blob.arrayBuffer()) };
}

async function restored() {
  const { doc, input } = newDocument();
  await new KeptCopy(doc).restore(doc.changes.claim());
  return fileOf(input());
}

test.each([
  ["CRLF and a byte-order mark", "\ufeff[\r\n1\r\n]\r\n"],
  ["mixed line breaks", "[\r\n1,\n2\r]"],
  ["two byte-order marks", "\ufeff\ufeff[1]"],
  ["UTF-16", iconv.encode('\ufeff["é",\r\n1]', "UTF-16BE")],
  ["UTF-32 and no mark", iconv.encode('["é"]', "UTF-32LE")],
  ["gzip", gzipSync("\ufeff[1]")],
  ["a line too long to edit", `\ufeff[${"1,".repeat(600_000)}1]\r\n`],
  ["bytes that are not UTF-8", Buffer.from('["é"]\r\n', "latin1")],
  ["a code page", Buffer.from('["é"]\r\n', "latin1"), "Windows-1252"],
])("a file with %s comes back as it was kept", async (_, bytes, codePage = undefined) => {
  const { doc, input } = newDocument();
  await openFile(doc, file("a.json", bytes));
  if (codePage) await readAs(doc, input().large.blob, codePage);
  await new KeptCopy(doc).update();
  const [before, after] = [await fileOf(input()), await restored()];
  expect([after.name, after.form, after.bytes.equals(before.bytes)]).toEqual(["a.json", before.form, true]);
});

test.each([{}, { form: null }, { form: { encoding: "EBCDIC", hasBom: "yes" } }])(
  "a record of release 0.1.0 with %j added is plain UTF-8",
  async (added) => {
    stored.set("verbatim.input", { ...KEPT_INPUT_1, bytes: Uint8Array.from(KEPT_INPUT_1.bytes).buffer, ...added });
    expect(await restored()).toEqual({
      name: "input.json5",
      form: { encoding: "UTF-8", hasBom: false, isGzip: false },
      bytes: Buffer.from(KEPT_INPUT_1.bytes),
    });
  },
);
