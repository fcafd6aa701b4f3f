import { expect, test } from "vitest";
import { file, newDocument } from "../../../test/documents.ts";
import { Editing } from "./editing.ts";
import { inputAsFile } from "./input-file.ts";
import { openFile } from "./open.ts";

async function edited(name, text, masked, row, command) {
  const { doc, output } = newDocument();
  await openFile(doc, file(name, text));
  doc.changes.setRules(masked.map((path) => ({ path, mask: true })));
  await output();
  await doc.explore("expandTo", 9);
  await new Editing(doc, () => {}).run({ view: "tree", row }, command);
  return { output: await output(), saved: await inputAsFile(doc.getState().input) };
}

const [DELETE, RENAME] = [{ kind: "delete" }, { kind: "key", key: "k" }];

test.each([
  ["a.csv", "v\nx\nSECRET\ny\n", ["$[1].v"], 2, DELETE, '[{"v":""},{"v":"***"},{"v":"y"}]'],
  ["a.csv", "n,pw\na,S1\nb,S2\n", ["$[0].pw", "$[1].pw"], 3, RENAME, '[{"n":"a","k":"***"},{"n":"b","k":"***"}]'],
  ["a.json", '{"pw":"S1","pw":"S2"}', ["$.pw"], 1, RENAME, '{"k":"***","pw":"***"}'],
  ["a.json", '{"pw":"S1","pw":"S2"}', ["$.pw"], 1, DELETE, '{"pw":"***"}'],
])("in %s %j, what %j masks stays masked", async (name, text, masked, row, command, expected) => {
  expect((await edited(name, text, masked, row, command)).output).toBe(expected);
});

test("the edited input is saved with the name and the line ends of its file", async () => {
  const { saved } = await edited("a.jsonc", '{\r\n\t"a": 1 // one\r\n}\r\n', [], 1, { kind: "value", text: "7" });
  expect([saved.name, await saved.blob.text()]).toEqual(["a.jsonc", '{\r\n\t"a": 7 // one\r\n}\r\n']);
});

test.each([["\ufeffid,n\r\n1,a\r\n2,c\r\n"], ['id,n\r\n1,"a ""x""\nb"\r\n2,c\r\n'], ['id,n\r\n1,"a\r\nb"\r\n2,c\r\n']])(
  "the file %j is saved with only its edited cell changed",
  async (text) => {
    const { saved } = await edited("a.csv", text, [], 6, { kind: "value", text: "d" });
    expect(Buffer.from(await saved.blob.arrayBuffer()).toString()).toBe(text.replace("2,c", "2,d"));
  },
);
