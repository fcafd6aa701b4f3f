/*
 * Random work in the tree and the table, against a plain model, with every reply of the worker held back and
 * released in a random order. Each key and value is unique, so what a row shows tells which entry it is.
 */
import { afterEach, describe, expect, test, vi } from "vitest";
import { RowView } from "../src/app/document/row-view.ts";
import { Targets } from "../src/app/document/targets.ts";
import { newDocument } from "./documents.ts";
import { pick, seeded } from "./random.ts";
import { showTable, showTree } from "./row-views.ts";

const STEPS = 30;
const SEEDS = Array.from({ length: 30 }, (_, at) => at + 1);
/** The filters keep what is below this. */
const LIMIT = 500_000;

/** An entry is `{ id, key, value }` or `{ id, key, entries, isArray }`. */
class Model {
  /** The entry that each label on screen has stood for. */
  ids = new Map();
  history = [];
  at = 0;
  count = 0;

  constructor(random) {
    this.random = random;
  }

  get root() {
    return this.history[this.at];
  }

  /** A number or a word that has not been used, and that may sort anywhere. */
  label(id, prefix = "") {
    const label = `${prefix}${100 + Math.floor(this.random() * 900)}${100 + this.ids.size}`;
    this.ids.set(label, id);
    return label;
  }

  entry(key, entries, isArray = false) {
    const id = ++this.count;
    const own = key === true ? this.label(id, "k") : key;
    return entries ? { id, key: own, entries, isArray } : { id, key: own, value: this.label(id) };
  }

  find(id, parent = this.root) {
    for (const entry of parent.entries ?? []) {
      const found = entry.id === id ? { entry, parent } : this.find(id, entry);
      if (found) return found;
    }
  }

  change(id, change) {
    this.history.splice(this.at + 1, Number.POSITIVE_INFINITY, structuredClone(this.root));
    this.at++;
    const { entry, parent } = this.find(id);
    change(entry, parent.entries, parent.entries.indexOf(entry));
  }

  travel(step) {
    if (!this.history[this.at + step]) return false;
    this.at += step;
    return true;
  }

  text({ value, entries, isArray } = this.root) {
    const inner = entries?.map((each) => (isArray ? "" : `"${each.key}":`) + this.text(each));
    return value ?? (isArray ? `[${inner}]` : `{${inner}}`);
  }
}

const some = (count, make) => Array.from({ length: count }, make);

const VIEWS = {
  tree: {
    show: showTree,
    filter: `$..[?@<${LIMIT}]`,
    isKept: ({ entry }) => entry.value < LIMIT,
    start: (model) =>
      model.entry(undefined, [
        ...some(4, () => model.entry(true)),
        model.entry(
          true,
          some(3, () => model.entry(true)),
        ),
        model.entry(
          true,
          some(4, () => model.entry(undefined)),
          true,
        ),
        model.entry(true),
      ]),
    sort: ({ wishes }) => wishes.setState(({ style }) => ({ style: { sortKeys: !style.sortKeys && "ascending" } })),
  },
  table: {
    show: showTable,
    filter: `$[?@.n<${LIMIT}]`,
    isKept: ({ parent }) => parent.entries.some(({ key, value }) => key === "n" && value < LIMIT),
    start: (model) =>
      model.entry(
        undefined,
        some(9, () => model.entry(undefined, [model.entry("a"), model.entry("n"), model.entry("z")])),
        true,
      ),
    sort({ screen, random }) {
      const names = screen.view.store.getState().columns?.names ?? [];
      if (names.length > 0) screen.sortBy(pick(random, names));
    },
  },
};

/** Gives the text that the page ends with, the model's, and the steps. */
async function play(name, seed) {
  const [random, kind] = [seeded(seed), VIEWS[name]];
  const { doc, wishes, paste, text, holdAll } = newDocument();
  const model = new Model(random);
  model.history.push(kind.start(model));
  paste(model.text());
  const screen = kind.show(doc);
  await screen.rest();
  const [held, log] = [holdAll(), []];
  const isAtRest = () => screen.view.actions.isIdle && doc.changes.turns.isIdle;
  /** The entry that must be selected, if the model can tell. */
  let selected = null;

  const isShown = (id) => model.find(id) && (doc.getState().input.query === "" || kind.isKept(model.find(id)));
  async function release(count) {
    for (let left = count; left > 0; left--) {
      await new Promise((resolve) => setImmediate(resolve));
      held.splice(Math.floor(random() * held.length), 1)[0]?.();
      if (screen.draft()?.error) screen.view.editing.close(false);
    }
    await new Promise((resolve) => setImmediate(resolve));
    if (screen.draft()?.error) screen.view.editing.close(false);
  }
  /** The row on screen may be of a value that an edit on its way has deleted, or has taken out of the filter. */
  function click(fits = isShown, press = screen.click) {
    const label = pick(
      random,
      screen.labels().filter((each) => model.ids.has(each) && fits(model.ids.get(each))),
    );
    if (label === undefined) return undefined;
    log.push(`click ${label}`);
    window.dispatchEvent(new Event("pointerdown"));
    press(label);
    return model.ids.get(label);
  }
  async function point() {
    if (!selected || random() < 0.6) selected = click();
    await release(pick(random, [0, 0, 3, 12]));
    return model.find(selected);
  }
  async function type(edit, fields) {
    log.push(`${edit} ${JSON.stringify(fields)}`);
    screen.edit(edit);
    await release(pick(random, [0, 0, 4, 40]));
    screen.enter(fields);
  }
  function remove(id) {
    log.push("delete");
    screen.edit("delete");
    model.change(id, (_, siblings, at) => siblings.splice(at, 1));
  }

  const steps = {
    sort: () => kind.sort({ wishes, screen, random }),
    filter() {
      // A filter does not wait for its turn, so the model cannot tell which rows a waiting key would find.
      if (!screen.view.actions.isIdle) return;
      if (!isAtRest()) selected = null;
      doc.changes.setQuery(doc.getState().input.query ? "" : kind.filter);
    },
    select: point,
    async edit() {
      const { entry } = (await point()) ?? {};
      if (!entry?.value) return;
      const value = model.label(entry.id);
      await type("value", { text: value });
      model.change(entry.id, (each) => Object.assign(each, { value }));
    },
    async editDeleted() {
      // A deleted cell still has its place in the row, and can be filled again.
      const holderOf = (id) => (name === "table" ? model.find(id, model.history[0]).parent.id : id);
      if (click((id) => !model.find(holderOf(id))) === undefined) return;
      selected = null;
      await type("value", { text: "0" });
    },
    async rename() {
      const { entry } = (await point()) ?? {};
      if (!entry?.key) return;
      const key = model.label(entry.id, "k");
      await type("key", { key });
      model.change(entry.id, (each) => Object.assign(each, { key }));
    },
    async insert() {
      const { entry } = (name === "tree" && (await point())) || {};
      if (!entry) return;
      const added = model.entry(entry.key && true);
      await type("after", { key: added.key, text: added.value });
      model.change(entry.id, (_, siblings, at) => siblings.splice(at + 1, 0, added));
      selected = added.id;
    },
    async delete() {
      const found = await point();
      if (found?.parent.entries.length > 1) remove(found.entry.id);
    },
    deleteRow() {
      const isWide = screen.view.store.getState().layout?.shown.length > 1;
      const id = isWide ? click(isShown, screen.clickRowOf) : undefined;
      if (id === undefined) return;
      selected = null;
      remove(model.find(id).parent.id);
    },
    undo: () => model.travel(-1) && doc.changes.undo(),
    redo: () => model.travel(1) && doc.changes.redo(),
  };
  for (let count = 0; count < STEPS; count++) {
    const step = pick(random, [...Object.keys(steps), "edit", "edit", "rename", "undo"]);
    log.push(`· ${step}`);
    await steps[step]();
    if (!isShown(selected)) selected = null;
    await release(pick(random, [0, 0, 2, 6, 60]));
  }
  while (!isAtRest()) await release(1);
  // An inserted entry may be spaced otherwise.
  return { got: text().replaceAll(" ", ""), expected: model.text(), log };
}

describe.each(Object.keys(VIEWS))("in the %s", (name) => {
  afterEach(() => vi.restoreAllMocks());

  test.each(SEEDS)("the work of seed %i ends with the model's text", async (seed) => {
    const { got, expected, log } = await play(name, seed);
    expect(got, log.join("\n")).toBe(expected);
  });

  test.each([
    ["a target keeps its number among its siblings", Targets, "carry", ({ place }) => place],
    ["the selection keeps its row's number", RowView, "selection", () => []],
  ])("the model notices if %s", async (_, { prototype }, method, fault) => {
    vi.spyOn(prototype, method).mockImplementation(fault);
    let isNoticed = false;
    for (const seed of SEEDS) {
      const { got, expected } = await play(name, seed);
      isNoticed = got !== expected;
      if (isNoticed) break;
    }
    expect(isNoticed).toBe(true);
  });
});
