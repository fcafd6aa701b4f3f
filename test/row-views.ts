/* The tree and the table with no browser, worked as a person works them: by what is on screen, and with keys. */
import { setMaxListeners } from "node:events";
import { vi } from "vitest";
import { pressKey } from "../src/app/features/table/gestures.ts";
import { gridOf } from "../src/app/features/table/grid.ts";
import { only, wholeRows } from "../src/app/features/table/selection.ts";
import { treeOf } from "../src/app/features/tree/tree.ts";

/** Keys that come before an edit's fields are caught here. */
vi.stubGlobal("window", new EventTarget());
setMaxListeners(0, window);

const SCREEN_ROWS = 60;

function isHeld(key) {
  return !window.dispatchEvent(Object.assign(new Event("keydown", { cancelable: true }), { key }));
}

function withKeys(view) {
  const draft = () => view.editing.store.getState().draft;
  return {
    view,
    draft,
    /** Types over the key, the value or both, and presses Enter, whether or not the fields have opened. */
    enter({ key, text }) {
      if (draft()) {
        view.editing.type({ ...(key && { key }), ...(text && { text }) });
        return view.editing.close(true);
      }
      for (const pressed of [key, text].flatMap((typed) => (typed ? [...typed, "Enter"] : []))) isHeld(pressed);
    },
    /** Resolves once nothing more happens by itself. */
    async rest() {
      await vi.waitUntil(() => draft() || (view.actions.isIdle && view.doc.changes.turns.isIdle), 30_000);
      await view.refresh();
    },
  };
}

export function showTree(doc) {
  const tree = treeOf(doc);
  doc.setState({ tab: "tree" });
  tree.show(SCREEN_ROWS);
  const labels = () => tree.store.getState().page.rows.map(({ key, text }) => text || key);
  return {
    ...withKeys(tree),
    /** Each row's value, or a container's key. */
    labels,
    selected: () => labels()[tree.store.getState().selected - tree.store.getState().page.first],
    click: (label) => tree.choose(tree.store.getState().page.first + labels().indexOf(label)),
    press: (key) => isHeld(key) || tree.act(() => tree.pressKey(key)),
    edit: (kind) => isHeld("F2") || tree.edit(kind),
  };
}

export function showTable(doc) {
  const grid = gridOf(doc);
  doc.setState({ tab: "table" });
  grid.show(SCREEN_ROWS, 4000);
  const cells = () => {
    const { page, layout } = grid.store.getState();
    return page.rows.flatMap((_, at) =>
      layout.shown.flatMap((column, place) => {
        const cell = grid.cellAt(page.first + at, column);
        return cell ? { label: cell.text, spot: { row: page.first + at, place } } : [];
      }),
    );
  };
  const spotOf = (label) => cells().find((cell) => cell.label === label).spot;
  const press = (key, shiftKey = false) => isHeld(key) || pressKey(grid, { key, shiftKey, isCommand: false });
  return {
    ...withKeys(grid),
    labels: () => cells().map(({ label }) => label),
    selected() {
      const { cursor, layout } = grid.store.getState();
      return grid.cellAt(cursor.row, layout.shown[cursor.place])?.text;
    },
    click: (label) => grid.choose(spotOf(label).row, spotOf(label).place, only),
    clickRowOf: (label) => grid.choose(spotOf(label).row, undefined, ({ row }) => wholeRows(row, row)),
    press,
    edit: (kind) => press(kind === "delete" ? "Delete" : "F2", kind === "key"),
    sortBy(name) {
      const { columns, layout } = grid.store.getState();
      grid.cycleSort(layout.shown.indexOf(columns.names.indexOf(name)));
    },
  };
}

/** Makes one edit at a row of the whole tree. */
export async function editRow(doc, row, { kind, key, text }) {
  const screen = showTree(doc);
  await screen.view.expandTo(9);
  screen.view.choose(row);
  screen.edit(kind);
  if (key ?? text) {
    await screen.rest();
    screen.enter({ key, text });
  }
  await screen.rest();
}
