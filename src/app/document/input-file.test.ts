import iconv from "iconv-lite";
import { expect, test, vi } from "vitest";
import { file, newDocument, notice } from "../../../test/documents.ts";
import { offerFile } from "../ui/offer-file.ts";
import { downloadInput } from "./input-file.ts";
import { openFile, readAs, swap } from "./open.ts";
import { adoptOutput, escapeDocument, repair } from "./rewrites.ts";
import { hasUnsavedEdits } from "./state.ts";

vi.mock("../ui/offer-file.ts", () => ({ offerFile: vi.fn(), lifetimeOf: () => 0 }));
vi.stubGlobal("navigator", {});

async function opened(name, bytes, codePage) {
  const made = newDocument();
  await openFile(made.doc, file(name, bytes));
  if (codePage) await readAs(made.doc, made.input().large.blob, codePage);
  return made;
}

async function saved(doc) {
  await downloadInput(doc);
  const [blob, name] = vi.mocked(offerFile).mock.lastCall;
  return { name, bytes: Buffer.from(await blob.arrayBuffer()) };
}

test.each([
  ...["UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"].flatMap((encoding) => [
    [encoding, '["é😀",\r\n1,\n2]'],
    [encoding, '\ufeff["é😀",\r\n1]'],
  ]),
  ["Windows-1252", '["René",\r\n1]'],
  ["Windows-1251", '["Аня",\r\n1]'],
  ["Shift_JIS", '["表ｱ髙\\\\",\r\n1]'],
  ["EUC-JP", '["日本ｱ",\r\n1]'],
  ["GB18030", '["中文한",\r\n1]'],
  ["Big5", '["中文",\r\n1]'],
  ["EUC-KR", '["한글",\r\n1]'],
])("a file in %s is saved with only its edit changed: %j", async (encoding, text) => {
  const codePage = encoding.startsWith("UTF-") ? undefined : encoding;
  const { doc, type } = await opened("a.json", iconv.encode(text, encoding), codePage);
  type(" ");
  expect(await saved(doc)).toEqual({ name: "a.json", bytes: iconv.encode(`${text} `, encoding) });
  expect(hasUnsavedEdits(doc.getState())).toBe(false);
});

test("a text that its encoding cannot hold is saved in UTF-8, with a warning", async () => {
  const { doc, paste } = await opened("a.json", Buffer.from('["é"]', "latin1"), "Windows-1252");
  paste("я", 2, 2);
  expect((await saved(doc)).bytes.toString()).toBe('["яé"]');
  expect(notice()).toMatchObject({ tone: "warning", text: expect.stringContaining("It is in UTF-8") });
});

test("text that is pasted over a file has neither its name nor its encoding", async () => {
  const { doc, paste } = await opened("m.csv", iconv.encode("\ufeffa\r\n1", "UTF-16LE"));
  paste("[1]");
  expect(await saved(doc)).toEqual({ name: "input.json", bytes: Buffer.from("[1]") });
});

test("pasted cells with tabs between them are saved as TSV", async () => {
  const { doc, paste, output } = newDocument();
  paste("a\tb\n1\t2");
  doc.changes.setDialect("csv");
  await output();
  expect((await saved(doc)).name).toBe("input.tsv");
});

const wide = (text) => iconv.encode(`\ufeff${text}`, "UTF-16LE");
const adopt = (state) => (doc) => {
  doc.setState(state);
  return adoptOutput(doc);
};

test.each([
  ["m.csv", "a\r\né", "m.json", '[{"a":"é"}]', adopt({})],
  ["m.csv.gz", "a\r\n1", "m.yaml", "- a: 1", adopt({ to: "yaml" })],
  ["m.csv", "a,b\r\n1,2", "m.tsv", "\ufeffa\tb\n1\t2", adopt({ to: "csv", outputDelimiter: "\t" })],
  ["m.json", '[{"a":1}]', "m.csv", "\ufeffa\n1", adopt({ to: "csv" })],
  ["m.json", '["a"]', "m.json5", "['a']", adopt({ style: { quotes: "single" } })],
  ["m.json", "1", "m.ts", /type Root/, adopt({ to: "typescript" })],
  ["m.json", "1", "m.schema.json", /"integer"/, adopt({ to: "schema" })],
  [".babelrc", '{"a":1}', ".babelrc.yaml", "a: 1", adopt({ to: "yaml" })],
  ["log.2024", '{"a":1}', "log.2024.yaml", "a: 1", adopt({ to: "yaml" })],
  ["m.jsonl", "[]\n{}", "m.txt", "[]\n{}", adopt({ mode: "beautify" })],
  ["m.py", "[True]", "m.json", "[true]", repair],
  ["m.csv", "a\r\n1", "m.json", '"a\\r\\n1"', escapeDocument],
])("%s with %j is converted to %s in UTF-8, until that is undone", async (name, text, newName, newText, command) => {
  const { doc } = await opened(name, wide(text));
  await command(doc);
  const converted = await saved(doc);
  expect([converted.name, converted.bytes.toString()]).toEqual([
    newName,
    typeof newText === "string" ? newText : expect.stringMatching(newText),
  ]);
  doc.changes.undo();
  expect(await saved(doc)).toEqual({ name: name.replace(".gz", ""), bytes: wide(text) });
});

test.each([
  ["m.geojson", "[ 1 ]", "[1]", adopt({})],
  ["m.jsonc", "[ 1 ]", "[1]", adopt({})],
  ["m.yml", "a:   1", "a: 1", adopt({ to: "yaml" })],
  ["M.CSV", 'a\n"x"', "a\nx", adopt({ to: "csv" })],
  ["m.har", "[True]", "[true]", repair],
])("%s keeps its name and its encoding while its format stays", async (name, text, newText, command) => {
  const { doc } = await opened(name, wide(text));
  await command(doc);
  expect(await saved(doc)).toEqual({ name, bytes: wide(newText) });
});

test("a name and an encoding go with their text through a swap", async () => {
  const [input, other] = [await opened("m.csv", wide("a\r\n1")), await opened("b.json", "[1]")];
  swap({ input: input.doc, other: other.doc });
  expect(await saved(input.doc)).toEqual({ name: "b.json", bytes: Buffer.from("[1]") });
  expect(await saved(other.doc)).toEqual({ name: "m.csv", bytes: wide("a\r\n1") });
});
