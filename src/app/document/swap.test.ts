import { expect, test } from "vitest";
import { newDocument } from "../../../test/documents.ts";
import { pick, seeded } from "../../../test/random.ts";
import { swap } from "./open.ts";
import { hasUnsavedEdits } from "./state.ts";

function pair(first, second) {
  const [input, other] = [newDocument(), newDocument()];
  input.paste(first);
  other.paste(second);
  return {
    input,
    other,
    texts: () => [input.text(), other.text()],
    swap: () => swap({ input: input.doc, other: other.doc }),
  };
}

test("what was typed after a swap goes back with its text, and can be undone there", () => {
  const { input, other, texts, swap } = pair("[1]", "[2]");
  swap();
  other.type(" ");
  input.doc.changes.undo();
  expect(texts()).toEqual(["[1] ", "[2]"]);
  other.doc.changes.redo();
  expect(texts()).toEqual(["[2]", "[1] "]);
  other.doc.changes.undo();
  input.doc.changes.undo();
  expect(texts()).toEqual(["[1]", "[2]"]);
});

test("a swap can be made again after an edit on the other side", () => {
  const { input, other, texts, swap } = pair("[1]", "[2]");
  swap();
  input.doc.changes.undo();
  other.type(" ");
  input.doc.changes.redo();
  expect(texts()).toEqual(["[2] ", "[1]"]);
});

test("edits that were copied still count as saved on the other side", () => {
  const { input, other, swap } = pair("[1]", "[2]");
  input.type(" ");
  input.doc.changes.markTaken(input.input());
  other.type(" ");
  swap();
  expect([input, other].map(({ doc }) => hasUnsavedEdits(doc.getState()))).toEqual([true, false]);
});

test("in any order of swaps, edits, undos and redos, a step changes only its own side or exchanges the two", () => {
  for (let seed = 0; seed < 80; seed++) {
    const random = seeded(seed);
    const { input, other, texts, swap } = pair("A", "B");
    const seen = new Set(["", "A", "B"]);
    for (let count = 0; count < 40; count++) {
      const at = pick(random, [0, 1]);
      const { doc, text, paste } = [input, other][at];
      const [before, action] = [texts(), pick(random, ["swap", "edit", "undo", "undo", "redo"])];
      if (action === "swap") swap();
      else if (action !== "edit") doc.changes[action]();
      else {
        paste(` ${count}`, text().length);
        seen.add(text());
      }
      const [after, label] = [texts(), `seed ${seed}, step ${count}`];
      if (after[1 - at] !== before[1 - at] || action === "swap") expect(after, label).toEqual(before.toReversed());
      expect(seen, label).toContain(after[at]);
      if (after[0] !== "") expect(after[0], label).not.toBe(after[1]);
    }
    for (let count = 0; count < 100; count++) for (const { doc } of [input, other]) doc.changes.undo();
    expect(
      [input, other].map(({ doc }) => doc.getState().canUndo),
      `seed ${seed}`,
    ).toEqual([false, false]);
    expect(texts(), `seed ${seed}`).toEqual(["", ""]);
  }
});
