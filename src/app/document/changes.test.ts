import { Text } from "@codemirror/state";
import { afterEach, describe, expect, test, vi } from "vitest";
import { file, newDocument, notice } from "../../../test/documents.ts";
import { LIMITS, MB } from "../../engine/limits.ts";
import { History } from "./history.ts";
import { clear, loadSample, openFile, pasteText } from "./open.ts";
import { adoptOutput, applyFix, repair, replaceAll } from "./rewrites.ts";
import { hasUnsavedEdits } from "./state.ts";
import { BLANK } from "./version.ts";

const LONG_LINE = `[${"1,".repeat(600_000)}1]`;
const OMIT_FIRST = { path: "$[0]", omit: true };

afterEach(() => vi.useRealTimers());

describe("the history", () => {
  test("every kind of change is one step back and one step forward", async () => {
    const { doc, input, type, paste } = newDocument();
    const actions = [
      () => type("[1 2,]"),
      async () => applyFix(doc, (await doc.jobs.settled()).result.report.problems[0]),
      () => repair(doc),
      () => replaceAll(doc, "2", true, "3"),
      () => doc.changes.setRules([OMIT_FIRST]),
      () => adoptOutput(doc),
      () => doc.changes.setDialect("jsonc"),
      () => openFile(doc, file("a.json5", "{a:1}")),
      () => openFile(doc, file("long.json", LONG_LINE)),
      () => openFile(doc, file("longer.json", `[${LONG_LINE}]`)),
      () => loadSample(doc),
      () => paste("[0]"),
      () => clear(doc),
    ];
    const versions = [input()];
    for (const act of actions) {
      await act();
      expect(input()).not.toEqual(versions.at(-1));
      versions.push(input());
    }
    for (const version of versions.toReversed().slice(1)) {
      doc.changes.undo();
      expect(input()).toEqual(version);
    }
    expect(doc.getState()).toMatchObject({ canUndo: false, canRedo: true });
    for (const version of versions.slice(1)) {
      doc.changes.redo();
      expect(input()).toEqual(version);
    }
    expect(doc.getState()).toMatchObject({ canUndo: true, canRedo: false });
  });

  test("keys in a row are one step, until a pause or a move of the cursor", () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    const { doc, text, type } = newDocument();
    type("[1,");
    vi.advanceTimersByTime(600);
    type("2]");
    type("0,", 1);
    const texts = [0, 1, 2].map(() => {
      doc.changes.undo();
      return text();
    });
    expect(texts).toEqual(["[1,2]", "[1,", ""]);
  });

  test("undo gives the editor the change and the selection, and a new step ends redo", () => {
    const { doc, input, paste, type } = newDocument();
    paste("[100]");
    paste("2", 1, 4);
    const { text } = input();
    doc.changes.undo();
    const { changes, selection } = doc.getState().move;
    expect([changes.apply(text).toString(), selection.main.from, selection.main.to]).toEqual(["[100]", 1, 4]);
    type(" ");
    expect(doc.getState().canRedo).toBe(false);
  });

  test("the filter stays through undo, unless the step used it up or left its document", async () => {
    const { doc, input, text, paste, type } = newDocument();
    paste('{"a":[1]}');
    type(" ");
    doc.changes.setQuery("$.a");
    doc.changes.undo();
    expect(input().query).toBe("$.a");
    await adoptOutput(doc);
    expect([text(), input().query]).toEqual(["[[1]]", ""]);
    doc.changes.undo();
    expect(input().query).toBe("$.a");
    doc.changes.redo();
    expect(input().query).toBe("");
  });

  test("a notice's Undo takes back its own step, and goes with the next one", async () => {
    const { doc, text, paste, type } = newDocument();
    paste("[1]");
    await pasteText(doc, "[2]");
    notice().action.run();
    expect([text(), notice()]).toEqual(["[1]", undefined]);
    await pasteText(doc, "[3]");
    expect(notice().text).toContain("replaced the input");
    type(" ");
    expect(notice()).toBeUndefined();
  });

  test("past its memory it gives up the oldest large texts, and keeps what was typed", () => {
    const history = new History(BLANK);
    const large = { blob: { size: 200 * MB }, reason: "size" };
    history.push({ ...BLANK, id: 1, text: Text.of(["typed"]) });
    for (let id = 2; id <= 6; id++) history.push({ ...BLANK, id, large });
    const ids = [];
    while (history.canUndo) ids.push(history.undo().version.id);
    expect(ids).toEqual([5, 4, 1, 0]);
  });

  test.each([
    [0, [2, 1, 0]],
    [1, [2, 0]],
  ])("with earlier texts of %i bytes over the limit, it goes back through %j", (excess, expected) => {
    const history = new History(BLANK);
    for (const [at, size] of [LIMITS.historyBytes / 2, LIMITS.historyBytes / 2 + excess, 1].entries())
      history.push({ ...BLANK, id: at + 1, large: { blob: { size }, reason: "size" } });
    const ids = [];
    while (history.canUndo) ids.push(history.undo().version.id);
    expect(ids).toEqual(expected);
  });

  test("it holds the stated number of steps", () => {
    const history = new History(BLANK);
    for (let id = 1; id <= LIMITS.historySteps + 5; id++) history.push({ ...BLANK, id });
    while (history.canUndo) history.undo();
    expect(history.current.id).toBe(5);
  });
});

describe("what belongs to a document", () => {
  async function opened() {
    const made = newDocument();
    await openFile(made.doc, file("a.json5", "\n[{a:1},2]\n"));
    made.doc.changes.setQuery("$[*]");
    made.doc.changes.setRules([OMIT_FIRST]);
    return made;
  }
  const OWN = { name: "a.json5", dialect: "json5", query: "$[*]", rules: [OMIT_FIRST] };

  test.each([
    ["a paste over all of it", ({ paste }) => paste("[1]")],
    ["a paste over all but its margins", ({ paste }) => paste("[1]", 1, 10)],
    ["a long paste over all of it", ({ doc }) => pasteText(doc, LONG_LINE, { from: 0, to: 11 })],
    ["a paste outside the editor", ({ doc }) => pasteText(doc, "[1]")],
    ["deleting all of it", ({ erase }) => erase()],
    ["Sample", ({ doc }) => loadSample(doc)],
    ["Clear", ({ doc }) => clear(doc)],
  ])("ends with %s, and comes back with undo", async (_, replace) => {
    const made = await opened();
    await replace(made);
    expect(made.input()).toMatchObject({ dialect: "json", query: "", rules: [] });
    expect(made.input().name).toBeUndefined();
    made.doc.changes.undo();
    expect(made.input()).toMatchObject(OWN);
  });

  test.each([
    ["a key", ({ type }) => type(" ")],
    ["a paste inside it", ({ paste }) => paste("3", 8, 9)],
    ["a long paste inside it", ({ doc }) => pasteText(doc, LONG_LINE, { from: 8, to: 9 })],
    ["replacing every match", ({ doc }) => replaceAll(doc, "[{a:1},2]", true, "[]")],
  ])("outlives %s", async (_, edit) => {
    const made = await opened();
    const { id } = made.input();
    await edit(made);
    expect(made.input()).toMatchObject(OWN);
    expect(made.input().id).not.toBe(id);
  });

  test("the end of its rules is said", async () => {
    (await opened()).paste("[1]");
    expect(notice().text).toContain("masked or omitted");
  });

  test.each([
    ["a paste", ({ paste }) => paste("[1, 2]")],
    ["a file", ({ doc }) => openFile(doc, file("a.json", "[1, 2]"))],
    [
      "a false start",
      ({ type, erase }) => {
        type("x");
        erase();
        type("[1, 2]");
      },
    ],
  ])("a dialect picked on an empty input holds for %s, and no longer", async (_, fill) => {
    const made = newDocument();
    made.doc.changes.setDialect("loose");
    await fill(made);
    expect(made.input().dialect).toBe("loose");
    made.paste("[3, 4]");
    expect(made.input().dialect).toBe("json");
  });

  describe.each([
    ["a file", ({ doc }) => openFile(doc, file("a.json", "[1, 2]"))],
    ["a paste over it", ({ paste }) => paste("[1, 2]")],
    ["a paste outside the editor", ({ doc }) => pasteText(doc, "[1, 2]")],
    ["Sample", ({ doc }) => loadSample(doc)],
    [
      "erasing it and typing",
      ({ erase, type }) => {
        erase();
        type("[1, 2]");
      },
    ],
  ])("when what comes next is %s", (_, replace) => {
    const SET = { dialect: "json5", reading: { header: false }, query: "$[0]" };
    const UNSET = { dialect: "json", reading: {}, query: "" };
    const set = ({ doc: { changes } }) => {
      changes.setDialect(SET.dialect);
      changes.setReading(SET.reading);
      changes.setQuery(SET.query);
    };

    test.each([
      ["on a pasted []", [({ paste }) => paste("[]"), set], UNSET],
      ["on a typed 7", [({ type }) => type("7"), set], UNSET],
      ["in advance of a pasted {}", [set, ({ paste }) => paste("{}")], UNSET],
      ["on an empty file", [({ doc }) => openFile(doc, file("b.json", " ")), set], UNSET],
      ["on a blank page", [set], SET],
      ["on a page of spaces", [set, ({ type }) => type("   ")], SET],
    ])("what was set %s holds only if no document had begun", async (_, steps, expected) => {
      const made = newDocument();
      for (const step of [...steps, replace]) await step(made);
      const { dialect, reading, query } = made.input();
      expect({ dialect, reading, query }).toEqual(expected);
    });
  });
});

test("only edits by hand that exist nowhere else are unsaved", async () => {
  const { doc, input, paste, type } = newDocument();
  const isUnsaved = () => hasUnsavedEdits(doc.getState());
  paste("[1,]");
  await repair(doc);
  expect(isUnsaved()).toBe(false);
  type(" ");
  await adoptOutput(doc);
  expect(isUnsaved()).toBe(true);
  doc.changes.markTaken(input());
  expect(isUnsaved()).toBe(false);
  paste("2", 1, 2);
  expect(isUnsaved()).toBe(true);
  doc.changes.undo();
  expect(isUnsaved()).toBe(false);
});

test("a file that another overtakes goes without a word", async () => {
  const { doc, holdUp, text } = newDocument();
  const before = notice();
  holdUp("open");
  const opening = openFile(doc, file("a.json", "[1]"));
  const second = openFile(doc, file("b.json", "[2]"));
  await opening;
  expect(notice()).toBe(before);
  await second;
  expect(text()).toBe("[2]");
});
