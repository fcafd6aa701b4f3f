import { describe, expect, test } from "vitest";
import { file, newDocument, notice } from "../../../test/documents.ts";
import { editRow, showTable, showTree } from "../../../test/row-views.ts";
import { inputAsFile } from "./input-file.ts";
import { openFile } from "./open.ts";

async function edited(name, text, masked, row, command) {
  const { doc, output } = newDocument();
  await openFile(doc, file(name, text));
  doc.changes.setRules(masked.map((path) => ({ path, mask: true })));
  await output();
  await editRow(doc, row, command);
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

test.each([
  ["a.yaml", "a: 'Smith'", "'O'Brien'", "a: 'O''Brien'"],
  ["a.yaml", "a: 'O''Hara'", "'O''Hara's'", "a: 'O''Hara''s'"],
  ["a.json5", "{a: 'Smith'}", "'O'Brien'", "{a: 'O\\'Brien'}"],
])("in %s %j, an apostrophe between the quotes of %j is escaped", async (name, text, typed, expected) => {
  const { saved } = await edited(name, text, [], 1, { kind: "value", text: typed });
  expect(await saved.blob.text()).toBe(expected);
});

test.each([
  ["c;2.5", "n;kg\na;1,5\nc;2,5\n"],
  ["c", "n;kg\na;1,5\nb;3,5\n"],
  ['{"n":"c";"kg":1}', "n;kg\na;1,5\nb;3,5\n"],
])("%j takes the place of a row of CSV only if it is a line with as many cells", async (text, expected) => {
  const { saved } = await edited("a.csv", "n;kg\na;1,5\nb;3,5\n", [], 4, { kind: "value", text });
  expect(await saved.blob.text()).toBe(expected);
});

async function shown(show, text, style = {}, name = "a.json") {
  const own = newDocument();
  own.wishes.setState({ style });
  await openFile(own.doc, file(name, text));
  const screen = show(own.doc);
  await screen.rest();
  const type = (label, typed) => {
    if (label) screen.click(label);
    screen.edit("value");
    screen.enter({ text: typed });
  };
  return { ...own, screen, type };
}

const FRUIT = '[{"t":"pear","n":31},{"t":"fig","n":11},{"t":"lime","n":21}]';

describe.each([
  ["tree", showTree],
  ["table", showTable],
])("in the %s", (_, show) => {
  test.each([
    ["a.json", '[{"n":1},{"n":2}]', '{"n":0},', 1],
    ["a.jsonl", '{"n":1}\n{"n":2}', '{"n":0}\n', 0],
    ["a.yaml", "- n: 1\n- n: 2", "- n: 0\n", 0],
    ["a.csv", "n,é\n1,a\n2,b", "0,c\n", 4],
  ])("a record that is typed into %s takes neither the selection nor the edit", async (name, text, record, at) => {
    const own = await shown(show, text, {}, name);
    own.screen.click("2");
    own.paste(record, at, at);
    own.type(undefined, "7");
    await own.screen.rest();
    expect(own.text()).toBe(text.slice(0, at) + record + text.slice(at).replace("2", "7"));
    expect(own.screen.selected()).toBe("7");
  });

  test.each([
    ["is erased", (own) => own.erase(8, 16), "no longer in the document"],
    ["is in another document", (own) => own.paste('[{"n":1},{"n":2}] '), "no longer in the document"],
  ])("an edit whose value %s says so, and gives back what was typed", async (_, change, message) => {
    const own = await shown(show, '[{"n":1},{"n":2}]');
    own.screen.click("2");
    own.screen.edit("value");
    await own.screen.rest();
    change(own);
    const before = own.text();
    own.screen.enter({ text: "77" });
    await own.screen.rest();
    expect(own.screen.draft()).toMatchObject({ text: "77", error: expect.stringContaining(message), isAdrift: true });
    expect(own.text()).toBe(before);
  });

  test("a refusal waits for the edits after it, and opens on its own value", async () => {
    const { screen, type, text } = await shown(show, FRUIT);
    type("11", "[");
    type("21", "22");
    await screen.rest();
    expect([screen.draft().text, screen.selected(), text()]).toEqual(["[", "11", FRUIT.replace("21", "22")]);
    screen.enter({ text: "12" });
    await screen.rest();
    expect(text()).toBe(FRUIT.replace("21", "22").replace("11", "12"));
  });

  test("leaving applies the fields, and what is refused then can be copied", async () => {
    const { screen, type, text } = await shown(show, FRUIT);
    type("11", "[");
    screen.click("21");
    screen.edit("value");
    await screen.rest();
    screen.view.editing.type({ text: "22" });
    screen.view.leave();
    await screen.rest();
    expect([text(), notice().action.label]).toEqual([FRUIT.replace("21", "22"), "Copy what you typed"]);
  });

  test("a selection that was scrolled away from stays on its value", async () => {
    const own = await shown(show, `[${Array.from({ length: 500 }, (_, at) => at + 1)}]`);
    own.screen.click("2");
    own.screen.view.scrollTo(show === showTree ? 400 : { top: 400 });
    for (const item of ["0,", "-1,"]) {
      await own.screen.rest();
      own.paste(item, 1, 1);
    }
    await own.screen.rest();
    own.screen.edit("delete");
    await own.screen.rest();
    expect(own.text().slice(0, 12)).toBe("[-1,0,1,3,4,");
  });

  test("the second of two equal keys is the one that is edited", async () => {
    const { screen, type, text } = await shown(show, '{"b":0,"a":1,"a":2}', { sortKeys: "ascending" });
    screen.click("1");
    screen.edit("delete");
    type("2", "7");
    await screen.rest();
    expect(text()).toBe('{"b":0,"a":7}');
  });
});

test("the cursor goes with its cell when an edit moves the row, and stays when the cell leaves the filter", async () => {
  const { doc, screen, type } = await shown(showTable, FRUIT);
  screen.sortBy("n");
  await screen.view.settled();
  type("11", "99");
  await screen.rest();
  expect([screen.labels().join(" "), screen.selected()]).toEqual(["lime 21 pear 31 fig 99", "99"]);
  doc.changes.setQuery("$[?@.n<50]");
  await screen.rest();
  expect(screen.selected()).toBe("31");
});

test("fields that open after their value has left the rows say so, and still edit it", async () => {
  const { doc, screen, type, text } = await shown(showTable, FRUIT);
  doc.changes.setQuery("$[?@.n<50]");
  await screen.rest();
  type("11", "99");
  screen.edit("value");
  await screen.rest();
  expect(screen.draft()).toMatchObject({ text: "99", isAdrift: true });
  screen.enter({ text: "98" });
  await screen.rest();
  expect(text()).toBe(FRUIT.replace("11", "98"));
});

test("an item that is inserted needs one Enter, however early it comes", async () => {
  const { screen, type, text } = await shown(showTree, "[1,2]");
  screen.click("1");
  screen.edit("after");
  screen.enter({ text: "5" });
  screen.press("ArrowDown");
  type(undefined, "6");
  await screen.rest();
  expect(text()).toBe("[1,5,6]");
});

test("Mask takes the value that was selected, after a rename has moved it", async () => {
  const { screen, output } = await shown(showTree, '{"a":1,"b":2}', { sortKeys: "ascending" });
  screen.click("1");
  screen.edit("key");
  screen.enter({ key: "c" });
  screen.view.hide("mask");
  expect(await output()).toBe('{"b":2,"c":"***"}');
});

test.each([
  ['{"a":[{"n":1},{"n":2},{"n":3}],"b":[{"n":7},{"n":8},{"n":9}]}', '{"a":[],"b":[{"n":7},{"n":8},{"n":9}]}'],
  ["[[1,5],[2,6],[3,7]]", "[]"],
])("the table stays on the list in %s whose rows are being deleted", async (before, after) => {
  const { screen, text } = await shown(showTable, before);
  screen.clickRowOf("1");
  for (let count = 0; count < 4; count++) screen.edit("delete");
  await screen.rest();
  expect(text()).toBe(after);
});

test("the rows that were chosen follow their list through an edit in the tree", async () => {
  const { doc, screen } = await shown(showTable, '{"g":[{"l":[1,2]},{"l":[3,4]},{"l":[5,6]}]}');
  screen.view.takeRows("$.g[1].l");
  await screen.rest();
  screen.view.leave();
  await editRow(doc, 2, { kind: "delete" });
  showTree(doc).view.leave();
  await showTable(doc).rest();
  expect(screen.labels()).toEqual(["3", "4"]);
});

test("a column of CSV that is renamed keeps its sort", async () => {
  const { screen } = await shown(showTable, "name,price\nCy,3\nAl,1\n", {}, "a.csv");
  screen.sortBy("price");
  await screen.view.settled();
  screen.click("3");
  screen.edit("key");
  screen.enter({ key: "cost" });
  await screen.rest();
  expect([screen.labels().join(" "), screen.view.store.getState().sort.name]).toEqual(["Al 1 Cy 3", "cost"]);
});
