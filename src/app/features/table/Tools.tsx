/* The bar above the table: which rows it has, its columns, and the ways to take it. */
import { ChartBar, Columns3, Copy, FileSpreadsheet, Pencil } from "lucide-react";
import { type ReactElement, useState } from "react";
import { useStore } from "zustand";
import { formatCount, plural } from "../../../engine/limits.ts";
import { Button, Menu } from "../../ui/controls.tsx";
import { editCell, editRow } from "./edit.ts";
import type { Grid, GridState } from "./grid.ts";
import { copyCells, saveTable } from "./take.ts";

/** The menu lists no more columns than this at once. */
const LISTED = 200;
const NO_NAMES: string[] = [];

function describeSize({ page, columns, layout }: GridState): string {
  if (!columns) return "Reading…";
  const { length } = columns.names;
  const some = layout.shown.length < length ? `${formatCount(layout.shown.length)} of ` : "";
  return `${plural(page.total, "row")} × ${some}${plural(length, "column")}${page.isComplete ? "" : " so far"}`;
}

function ColumnList({ grid }: { grid: Grid }): ReactElement {
  const names = useStore(grid.store, ({ columns }) => columns?.names ?? NO_NAMES);
  const hidden = useStore(grid.store, (state) => state.hidden);
  const [part, setPart] = useState("");
  const found = names.filter((name) => name.toLowerCase().includes(part.toLowerCase()));
  const setShown = (some: string[], isShown: boolean): void => {
    const changed = new Set(hidden);
    for (const name of some) changed[isShown ? "delete" : "add"](name);
    grid.hide(changed);
  };
  const check = (label: string, some: string[]): ReactElement => (
    <label key={some === found ? undefined : label} className="check">
      <input
        type="checkbox"
        checked={some.every((name) => !hidden.has(name))}
        onChange={({ target }) => setShown(some, target.checked)}
      />
      <span>{label}</span>
    </label>
  );
  return (
    <div className="column-list">
      <input
        type="text"
        aria-label="Find a column"
        placeholder="Find a column"
        spellCheck={false}
        autoCapitalize="off"
        value={part}
        onChange={({ target }) => setPart(target.value)}
      />
      {check(part ? `All ${formatCount(found.length)} found` : "All columns", found)}
      <div className="names">
        {found.slice(0, LISTED).map((name) => check(name || '""', [name]))}
        {found.length > LISTED && <p>…and {formatCount(found.length - LISTED)} more. Type to find them.</p>}
      </div>
    </div>
  );
}

export function Tools({ grid }: { grid: Grid }): ReactElement {
  const { store } = grid;
  const columns = useStore(store, (state) => state.columns);
  const size = useStore(store, describeSize);
  const hasSummary = useStore(store, (state) => state.hasSummary);
  const hasCells = useStore(store, ({ layout }) => layout.shown.length > 0);
  const hasRange = useStore(store, ({ cursor, anchor }) => cursor.row !== anchor.row || cursor.place !== anchor.place);
  const { path, offered = [] } = columns ?? {};
  return (
    <div className="bar table-tools">
      {path !== undefined && (
        <select
          aria-label="Rows"
          title="Where the rows are from"
          value={path}
          onChange={({ target }) => grid.takeRows(target.value)}
        >
          {offered.map((each) => (
            <option key={each.path} value={each.path}>
              {each.path === path ? `Rows of ${path}` : `${each.path} (${formatCount(each.count)})`}
            </option>
          ))}
        </select>
      )}
      <span className="size">{size}</span>
      <div className="actions">
        {hasRange && <Button label="Copy cells" icon={Copy} isIconOnly onClick={() => copyCells(grid)} />}
        <Menu label="Edit" icon={Pencil}>
          <Button label="Change value" onClick={() => editCell(grid, "value")} />
          <Button label="Rename key" onClick={() => editCell(grid, "key")} />
          <Button label="Delete cell" onClick={() => editCell(grid, "delete")} />
          <Button label="Duplicate row" onClick={() => editRow(grid, "duplicate")} />
          <Button label="Insert row after" onClick={() => editRow(grid, "after")} />
          <Button label="Delete row" onClick={() => editRow(grid, "delete")} />
        </Menu>
        <Button
          label="Summary"
          icon={ChartBar}
          title="What the cursor's column holds"
          aria-pressed={hasSummary}
          disabled={!hasCells}
          onClick={() => store.setState({ hasSummary: !hasSummary })}
        />
        <Menu label="Columns" icon={Columns3}>
          <ColumnList grid={grid} />
        </Menu>
        <Button
          label="Save as CSV"
          icon={FileSpreadsheet}
          title="Download the table as it is shown. For another delimiter, set Format to CSV"
          disabled={!hasCells}
          onClick={() => saveTable(grid)}
        />
      </div>
    </div>
  );
}
