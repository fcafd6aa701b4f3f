import { expect, test } from "vitest";
import { newDocument } from "../../../../test/documents.ts";
import { editRow } from "./edit.ts";
import { pressKey } from "./gestures.ts";
import { gridOf } from "./grid.ts";
import { widthAt } from "./layout.ts";
import { only, spotAfter } from "./selection.ts";

function tableOf(text) {
  const own = newDocument();
  const grid = gridOf(own.doc);
  const state = () => grid.store.getState();
  own.paste(text);
  /** The lines of what is on show, with the row's number first. */
  async function lines() {
    await own.doc.jobs.settled();
    grid.show(10, 600);
    await grid.settled();
    const { page, layout } = state();
    const rows = page.rows.map(({ number, cells }) => [number, ...cells.map((cell) => cell?.text ?? "-")]);
    return [layout.shown.map((_, place) => grid.nameAt(place)), ...rows].map((cells) => cells.join(" "));
  }
  return { ...own, grid, state, lines };
}

test("the order and the hidden columns go by name through an edit, and end with the document", async () => {
  const { grid, lines, paste } = tableOf('[{"a":1,"b":2,"c":0},{"a":2,"b":1}]');
  await lines();
  grid.cycleSort(1);
  grid.hide(["c"]);
  expect(await lines()).toEqual(["a b", "1 2 1", "0 1 2"]);
  paste('"z":9,', 2, 2);
  expect(await lines()).toEqual(["z a b", "1 - 2 1", "0 9 1 2"]);
  paste('[{"b":2,"c":0},{"b":1}]');
  expect(await lines()).toEqual(["b c", "0 2 0", "1 1 -"]);
});

test("of quick clicks on a header, the last counts", async () => {
  const { grid, lines } = tableOf("[2,3,1]");
  await lines();
  for (const order of [
    ["1 3", "0 2", "2 1"],
    ["2 1", "0 2", "1 3"],
    ["0 2", "1 3", "2 1"],
  ]) {
    grid.cycleSort(0);
    grid.cycleSort(0);
    expect((await lines()).slice(1)).toEqual(order);
  }
});

test("the rows that were chosen stay through an edit, and a mask holds", async () => {
  const { doc, grid, lines, paste } = tableOf('{"big":[{"n":1},{"n":2},{"n":3}],"own":[{"pin":"s"}]}');
  expect((await lines())[0]).toBe("n");
  grid.takeRows("$.own");
  await lines();
  paste(" ", 1, 1);
  doc.changes.setRules([{ path: "$..pin", mask: true }]);
  expect(await lines()).toEqual(["pin", "0 ***"]);
});

test("the cursor stays in the table and in sight, and its column has room for a long number", async () => {
  const rows = Array.from({ length: 500 }, (_, at) => (at < 499 ? "[1]" : "[7300000000000000111]"));
  const { doc, grid, state, lines } = tableOf(`[${rows}]`);
  await lines();
  const before = widthAt(state().layout, 0);
  grid.select(only(spotAfter(state().cursor, "End", true, 10)));
  await lines();
  expect(state()).toMatchObject({ cursor: { row: 499, place: 0 }, top: 490 });
  expect(widthAt(state().layout, 0)).toBeGreaterThan(3 * before);
  expect(await doc.explore("path", doc.getState().pointer)).toEqual([499, 0]);
});

test("a range that is copied during a sort has the cells that were on show", async () => {
  const { grid, lines } = tableOf(`[${Array.from({ length: 100_000 }, (_, at) => 100_000 - at).join(",\n")}]`);
  await lines();
  grid.cycleSort(0);
  await grid.refresh();
  const range = { first: 0, end: 2, columns: [0], hasHeader: false, delimiter: "\t", newline: "\n" };
  expect((await grid.ask("copy", range, () => {})).text).toBe("100000\n99999");
  expect((await lines())[1]).toBe("99999 1");
});

test("of long rows the first shows before the others are read, and they follow unasked", async () => {
  const { grid, lines, state } = tableOf(JSON.stringify([0, 1, 2].map((n) => ({ n, long: "x".repeat(300_000) }))));
  await lines();
  await expect.poll(() => state().page.isComplete, { timeout: 20_000 }).toBe(true);
  grid.leave();
  const counts = new Set();
  grid.store.subscribe(({ page }) => counts.add(page.rows.length));
  expect((await lines()).slice(1).map((line) => line.slice(0, 5))).toEqual(["0 0 x", "1 1 x", "2 2 x"]);
  expect([...counts].filter(Boolean)).toEqual([1, 3]);
});

test("an edit to a row that is not at hand waits for it", async () => {
  const { grid, lines, text, output } = tableOf(`[${Array.from({ length: 500 }, (_, at) => at)}]`);
  await lines();
  pressKey(grid, { key: "End", isCommand: true });
  editRow(grid, "delete");
  await output();
  expect(text().slice(-9)).toBe(",497,498]");
});
