import { expect, test } from "vitest";
import { file, newDocument, notice } from "../../../test/documents.ts";
import { showTable } from "../../../test/row-views.ts";
import { openFile } from "./open.ts";

async function typedOver(csv, label, text) {
  const own = newDocument();
  await openFile(own.doc, file("a.csv", csv));
  const screen = showTable(own.doc);
  await screen.rest();
  screen.click(label);
  screen.edit("value");
  screen.enter({ text });
  await screen.rest();
  await own.output();
  return own;
}

test.each([
  ["n;kg\nann;1,5\nbob;2,5", "1.5", "n/a", "All of column 2 is now read as text, not as numbers with decimal commas."],
  ["zip,n\n01234,a\n20095,b", "01234", "11234", "All of column 1 is now read as numbers, not as text."],
  ["n,ok\na,true\nb,false", "true", "yes", "All of column 2 is now read as text, not as booleans."],
])("in %j, typing over %s with %s has a notice, whose Undo takes it back", async (csv, label, typed, words) => {
  const { text, output } = await typedOver(csv, label, typed);
  expect([notice().text, text().includes(typed)]).toEqual([words, true]);
  notice().action.run();
  await output();
  expect(text()).toBe(csv);
});

test.each([
  ["n;kg\nann;1,5\nbob;2,5", "1.5", "1,7"],
  ["n;kg\nann;1,5\nbob;2", "1.5", "7"],
  ["n,kg\nann,1", "1", "n/a"],
])("in %j, typing over %s with %s changes no other cell, and has no notice", async (csv, label, typed) => {
  const { text } = await typedOver(csv, label, typed);
  expect([notice(), text().includes(typed)]).toEqual([undefined, true]);
});
