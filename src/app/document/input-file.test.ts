import iconv from "iconv-lite";
import { expect, test, vi } from "vitest";
import { file, newDocument, notice } from "../../../test/documents.ts";
import { offerFile } from "../ui/offer-file.ts";
import { downloadInput } from "./input-file.ts";
import { openFile, readAs } from "./open.ts";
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
