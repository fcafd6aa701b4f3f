import { Asterisk, ChevronRight, ChevronsDownUp, ChevronsUpDown, EyeOff } from "lucide-react";
import { type KeyboardEvent, type MouseEvent, type ReactElement, useEffect, useRef } from "react";
import { useStore } from "zustand";
import { formatBytes, plural } from "../../../engine/limits.ts";
import type { TreeRow } from "../../../engine/tree/values.ts";
import type { Matcher } from "../../../engine/view/matcher.ts";
import type { DocumentProps } from "../../document/document.ts";
import { markHits } from "../../text/hits.ts";
import { Coloured } from "../../text/windowed/Coloured.tsx";
import { Scroller, useViewport } from "../../text/windowed/Scroller.tsx";
import { Button } from "../../ui/controls.tsx";
import { StringDialog } from "./StringDialog.tsx";
import { type Tree, treeOf } from "./tree.ts";
import "./tree.css";

const KEYS = /^(?:Arrow(?:Up|Down|Left|Right)|Page(?:Up|Down)|Home|End|Enter|.)$/u;
const DEPTHS = [1, 2, 3, 4, 5, 6, 8, 10];
/** Rows on screen are indented by at most this many levels, however deep they are. */
const MAX_INDENT = 24;
const TOKEN_OF_TYPE: Partial<Record<TreeRow["type"], string>> = { string: "token-string", number: "token-number" };

function Searchable({
  text,
  className,
  matcher,
}: {
  text: string;
  className: string;
  matcher?: Matcher;
}): ReactElement {
  return (
    <span className={className}>
      <Coloured text={text} colours={markHits(matcher, text)} />
    </span>
  );
}

function Item({
  row,
  number,
  indent,
  isSelected,
  matcher,
}: {
  row: TreeRow;
  number: number;
  indent: number;
  isSelected: boolean;
  matcher: Matcher | undefined;
}): ReactElement {
  const { level, index, siblings, key, type, text, count, bytes, isOpen } = row;
  const isContainer = type === "object" || type === "array";
  const brackets = type === "object" ? "{}" : "[]";
  return (
    <div
      id={`row-${number}`}
      className="tree-row"
      role="treeitem"
      tabIndex={-1}
      data-row={number}
      aria-level={level}
      aria-posinset={index + 1}
      aria-setsize={siblings}
      aria-selected={isSelected}
      aria-expanded={count > 0 ? isOpen : undefined}
      style={{ paddingLeft: 4 + indent * 16 }}
    >
      <span className="twisty">{count > 0 && <ChevronRight aria-hidden />}</span>
      {key === undefined ? (
        <span className="tree-index">{level === 1 ? "$" : index}</span>
      ) : (
        <Searchable
          matcher={matcher}
          className="tree-key token-key"
          text={/^\S(?:.*\S)?$/.test(key) ? key : `"${key}"`}
        />
      )}
      <span className="tree-colon">: </span>
      {isContainer ? (
        <span className="tree-value tree-summary">
          {count === 0
            ? brackets
            : `${brackets[0]} ${plural(count, type === "object" ? "key" : "item")}${bytes === undefined ? " so far" : ""} ${brackets[1]}`}
        </span>
      ) : (
        <Searchable matcher={matcher} className={`tree-value ${TOKEN_OF_TYPE[type] ?? "token-literal"}`} text={text} />
      )}{" "}
      <span className="tree-size">{bytes !== undefined && (isContainer || bytes > 400) && formatBytes(bytes)}</span>{" "}
      <span className="tree-type">{type}</span>
    </div>
  );
}

function Tools({ doc }: DocumentProps): ReactElement {
  const tree = treeOf(doc);
  const selected = useStore(tree.store, (state) => state.selected);
  const isString = useStore(tree.store, (state) => tree.rowAt(state.selected)?.type === "string");
  const canHide = useStore(doc, (state) => state.mode !== "validate") && selected > 0;
  const isReading = useStore(tree.store, ({ waiting, page }) => waiting > 0 || !page.isComplete);
  const isChecking = useStore(doc, (state) => state.phase === "running");
  // After the first click of a double one, the selected row is another value.
  const hide = (action: "mask" | "omit") => (event: MouseEvent) =>
    event.detail < 2 && tree.act(() => tree.hide(action));
  return (
    <div className="bar tree-tools">
      <Button
        label="Expand all"
        icon={ChevronsUpDown}
        onClick={() => tree.act(() => tree.expandTo(Number.POSITIVE_INFINITY))}
      />
      <Button label="Collapse all" icon={ChevronsDownUp} onClick={() => tree.act(() => tree.expandTo(1))} />
      <select
        aria-label="Expand to depth"
        value=""
        onChange={({ target: { value } }) => tree.act(() => tree.expandTo(Number(value)))}
      >
        <option value="" disabled>
          To depth
        </option>
        {DEPTHS.map((depth) => (
          <option key={depth}>{depth}</option>
        ))}
      </select>
      {(isReading || isChecking) && <span className="tree-busy">Reading…</span>}
      <div className="actions">
        {isString && <Button label="Read in full" onClick={() => tree.act(() => tree.activate(selected))} />}
        <Button
          label="Mask"
          icon={Asterisk}
          title="Replace this value with *** in the output"
          disabled={!canHide}
          onClick={hide("mask")}
        />
        <Button
          label="Omit"
          icon={EyeOff}
          title="Leave this entry out of the output"
          disabled={!canHide}
          onClick={hide("omit")}
        />
      </div>
    </div>
  );
}

function onClick(tree: Tree, { target, currentTarget, detail }: MouseEvent<HTMLElement>): void {
  const item = (target as Element).closest<HTMLElement>("[data-row]");
  if (!item) return;
  const row = Number(item.dataset.row);
  currentTarget.focus({ preventScroll: true });
  tree.act(() => ((target as Element).closest(".twisty svg") || detail === 2 ? tree.activate(row) : tree.select(row)));
}

function onKeyDown(tree: Tree, event: KeyboardEvent): void {
  const { key } = event;
  const isCommand = event.ctrlKey || event.metaKey;
  if (isCommand && key === "c" && getSelection()?.isCollapsed !== false) tree.copyValue();
  else if (KEYS.test(key) && !event.altKey && (!isCommand || key.length > 1)) tree.act(() => tree.pressKey(key));
  else return;
  event.preventDefault();
}

export default function TreeView({ doc }: DocumentProps): ReactElement {
  const tree = treeOf(doc);
  const element = useRef<HTMLDivElement>(null);
  const { rows: visible } = useViewport(element);
  const { page, top, selected, reading } = useStore(tree.store);
  const jobId = useStore(doc, (state) => (state.phase === "done" ? state.live.jobId : 0));
  const { matcher, hit } = useStore(doc, ({ found }) => (found?.view === "tree" ? found : undefined)) ?? {};

  useEffect(() => {
    if (jobId && visible > 0) tree.show(visible);
  }, [tree, jobId, visible]);
  useEffect(() => () => tree.leave(), [tree]);
  useEffect(() => {
    if (hit && "row" in hit) tree.act(() => tree.select(hit.row, true));
  }, [tree, hit]);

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
        onClick={(event) => onClick(tree, event)}
      >
        {rows.map((row, at) => {
          const number = first + at;
          return (
            <Item
              key={number}
              matcher={matcher}
              row={row}
              number={number}
              indent={Math.max(row.level - 1 - outdent, 0)}
              isSelected={number === selected}
            />
          );
        })}
      </Scroller>
      {reading !== undefined && (
        <StringDialog doc={doc} row={reading} onClose={() => tree.store.setState({ reading: undefined })} />
      )}
    </>
  );
}
