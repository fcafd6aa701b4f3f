import { type KeyboardEvent, type MouseEvent, type ReactElement, useEffect, useRef } from "react";
import { useStore } from "zustand";
import type { DocumentProps } from "../../document/document.ts";
import { EntryEditor, usePaste } from "../../text/EntryEditor.tsx";
import { Scroller, useViewport } from "../../text/windowed/Scroller.tsx";
import { Item } from "./Item.tsx";
import { StringDialog } from "./StringDialog.tsx";
import { Tools } from "./Tools.tsx";
import { type Tree, treeOf } from "./tree.ts";
import "./tree.css";

const KEYS = /^(?:Arrow(?:Up|Down|Left|Right)|Page(?:Up|Down)|Home|End|Enter|.)$/u;
/** Rows on screen are indented by at most this many levels, however deep they are. */
const MAX_INDENT = 24;

/** A row is selected as the button goes down, since that may also apply an edit, which may move the rows. */
function onPress(tree: Tree, { target, currentTarget, button, detail }: MouseEvent<HTMLElement>): void {
  const item = (target as Element).closest<HTMLElement>("[data-row]");
  if (!item || button !== 0) return;
  // By the second press of a double click, another row may be under the pointer.
  if (detail < 2) tree.choose(Number(item.dataset.row));
  currentTarget.focus({ preventScroll: true });
  if ((target as Element).closest(".twisty svg") || detail === 2) tree.act(() => tree.activate());
}

function onKeyDown(tree: Tree, event: KeyboardEvent): void {
  const { key } = event;
  const isCommand = event.ctrlKey || event.metaKey;
  if (isCommand && key === "c" && getSelection()?.isCollapsed !== false) tree.copyValue();
  else if (key === "F2") tree.edit(event.shiftKey ? "key" : undefined);
  else if (key === "Delete" || (event.metaKey && key === "Backspace")) tree.edit("delete");
  else if (key === "Insert") tree.edit(event.shiftKey ? "inside" : "after");
  else if (isCommand && key === "d") tree.edit("duplicate");
  else if (KEYS.test(key) && !event.altKey && (!isCommand || key.length > 1)) tree.act(() => tree.pressKey(key));
  else return;
  event.preventDefault();
}

export default function TreeView({ doc }: DocumentProps): ReactElement {
  const tree = treeOf(doc);
  const element = useRef<HTMLDivElement>(null);
  const { rows: visible } = useViewport(element);
  const { page, jobId, top, selected, reading } = useStore(tree.store);
  const isOnValue = useStore(tree.editing.store, ({ draft }) => draft?.kind === "value");
  const { matcher, hit } = useStore(doc, ({ found }) => (found?.view === "tree" ? found : undefined)) ?? {};
  const hasRows = page.rows.length > 0;

  useEffect(() => {
    if (visible > 0) tree.show(visible);
  }, [tree, visible]);
  useEffect(() => () => tree.leave(), [tree]);
  usePaste(tree, element, (text) => tree.paste(text));
  useEffect(() => {
    if (hit && "row" in hit && hasRows) tree.act(() => tree.goTo(hit.row, true));
  }, [tree, hit, hasRows]);

  // While a far page is on its way, the nearest rows at hand stay up.
  const start = Math.max(Math.min(top - page.first, page.rows.length - visible), 0);
  const rows = page.rows.slice(start, start + visible + 1);
  const first = page.first + start;
  const outdent = Math.max(...rows.map(({ level }) => level - 1 - MAX_INDENT), 0);
  const hiddenRows = page.total - visible;
  return (
    <>
      <Tools doc={doc} />
      <Scroller
        element={element}
        className="code tree"
        role="tree"
        aria-label="Document"
        aria-busy={rows.length === 0}
        aria-activedescendant={selected >= first && selected < first + rows.length ? `row-${selected}` : undefined}
        hiddenRows={hiddenRows}
        fraction={hiddenRows > 0 ? top / hiddenRows : 0}
        onSeek={(fraction) => tree.scrollTo(Math.round(fraction * hiddenRows))}
        onScrollRows={(count) => tree.scrollTo(tree.store.getState().top + count)}
        onKeyDown={(event) => onKeyDown(tree, event)}
        onMouseDown={(event) => onPress(tree, event)}
        // A screen reader clicks without a press.
        onClick={(event) => event.detail === 0 && onPress(tree, event)}
      >
        {rows.map((row, at) => {
          const number = first + at;
          return (
            <Item
              key={`${jobId} ${row.byteOffset}`}
              matcher={matcher}
              row={row}
              number={number}
              indent={Math.max(row.level - 1 - outdent, 0)}
              isSelected={number === selected}
            />
          );
        })}
      </Scroller>
      <EntryEditor
        editing={tree.editing}
        anchor={`#row-${selected} :is(${isOnValue ? ".tree-value" : ".tree-key, .tree-index"})`}
        home=".tree"
      />
      {reading !== undefined && (
        <StringDialog doc={doc} row={reading} onClose={() => tree.store.setState({ reading: undefined })} />
      )}
    </>
  );
}
