import { Table2 } from "lucide-react";
import type { ReactElement } from "react";
import { useStore } from "zustand";
import type { DocumentProps } from "../../document/document.ts";
import { EntryEditor } from "../../text/EntryEditor.tsx";
import { Banner } from "../../ui/controls.tsx";
import { Message } from "../../ui/Message.tsx";
import { Cells } from "./Cells.tsx";
import { type GridState, gridOf } from "./grid.ts";
import { Summary } from "./Summary.tsx";
import { Tools } from "./Tools.tsx";
import "./table.css";

/** Why there is not one cell to show, if that is so. */
function explainBlank({ columns, page, layout }: GridState): string | undefined {
  if (!columns || !page.isComplete || layout.shown.length > 0) return undefined;
  if (columns.path === undefined) return "A table needs an array or an object, and this is a single value.";
  if (columns.names.length > 0) return "All columns are hidden. Bring them back under Columns.";
  return `${columns.path} ${page.total > 0 ? "has only empty rows" : "is empty"}.`;
}

export default function TableView({ doc }: DocumentProps): ReactElement {
  const grid = gridOf(doc);
  const blank = useStore(grid.store, explainBlank);
  const failure = useStore(grid.store, ({ page }) => page.failure);
  const hasSummary = useStore(grid.store, (state) => state.hasSummary);
  const anchor = useStore(grid.store, ({ cursor }) => `[data-row="${cursor.row}"][data-place="${cursor.place}"]`);
  return (
    <>
      <Tools grid={grid} />
      {failure && <Banner tone="warning" text={`The table ends early. ${failure}`} />}
      <div className="table-body">
        <Cells grid={grid} />
        {hasSummary && <Summary grid={grid} />}
        {blank && (
          <Message icon={Table2} title="There are no cells to show">
            <p>{blank}</p>
          </Message>
        )}
      </div>
      <EntryEditor editing={grid.editing} anchor={anchor} home=".grid" />
    </>
  );
}
