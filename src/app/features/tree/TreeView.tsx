import { Asterisk, ChevronRight, ChevronsDownUp, ChevronsUpDown, EyeOff } from "lucide-react";
import { type KeyboardEvent, type MouseEvent, type ReactElement, useEffect, useRef } from "react";
import { formatBytes, plural } from "../../../engine/limits.ts";
import type { TreeRow } from "../../../engine/tree/values.ts";
import { getState, useStore } from "../../document/store.ts";
import { Coloured } from "../../text/windowed/Coloured.tsx";
import { Scroller, useViewport } from "../../text/windowed/Scroller.tsx";
import { Button } from "../../ui/controls.tsx";
import { copyValue } from "../path/PathBar.tsx";
import { findHits, useSearch } from "../search/search.ts";
import {
  act,
  activate,
  expandTo,
  hide,
  NO_PAGE,
  pressKey,
  refresh,
  rowAt,
  scrollTo,
  select,
  useTree,
} from "./actions.ts";
import { StringDialog } from "./StringDialog.tsx";
import "./tree.css";

const KEYS = /^(?:Arrow(?:Up|Down|Left|Right)|Page(?:Up|Down)|Home|End|Enter|.)$/u;
const DEPTHS = [1, 2, 3, 4, 5, 6, 8, 10];
/** Rows on screen are indented by at most this many levels, however deep they are. */
const MAX_INDENT = 24;
const TOKEN_OF_TYPE: Partial<Record<TreeRow["type"], string>> = { string: "token-string", number: "token-number" };

let shownDocument = -1;

function Searchable({ text, className }: { text: string; className: string }): ReactElement {
  const matcher = useSearch((search) => (search.view === "tree" ? search.matcher : undefined));
  const hits = matcher ? findHits(matcher, text).map((range) => ({ ...range, className: "hit" })) : [];
  return (
    <span className={className}>
      <Coloured text={text} colours={hits} />
    </span>
  );
}

function Item({
  row,
  number,
  indent,
  isSelected,
}: {
  row: TreeRow;
  number: number;
  indent: number;
  isSelected: boolean;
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
        <Searchable className="tree-key token-key" text={/^\S(?:.*\S)?$/.test(key) ? key : `"${key}"`} />
      )}
      <span className="tree-colon">: </span>
      {isContainer ? (
        <span className="tree-value tree-summary">
          {count === 0
            ? brackets
            : `${brackets[0]} ${plural(count, type === "object" ? "key" : "item")}${bytes === undefined ? " so far" : ""} ${brackets[1]}`}
        </span>
      ) : (
        <Searchable className={`tree-value ${TOKEN_OF_TYPE[type] ?? "token-literal"}`} text={text} />
      )}{" "}
      <span className="tree-size">{bytes !== undefined && (isContainer || bytes > 400) && formatBytes(bytes)}</span>{" "}
      <span className="tree-type">{type}</span>
    </div>
  );
}

function Tools(): ReactElement {
  const selected = useTree((tree) => tree.selected);
  const isString = useTree((tree) => rowAt(tree.selected)?.type === "string");
  const canHide = useStore((state) => state.settings.mode !== "validate") && selected > 0;
  return (
    <div className="bar tree-tools">
      <Button label="Expand all" icon={ChevronsUpDown} onClick={() => act(() => expandTo(Number.POSITIVE_INFINITY))} />
      <Button label="Collapse all" icon={ChevronsDownUp} onClick={() => act(() => expandTo(1))} />
      <select
        aria-label="Expand to depth"
        value=""
        onChange={({ target: { value } }) => act(() => expandTo(Number(value)))}
      >
        <option value="" disabled>
          To depth
        </option>
        {DEPTHS.map((depth) => (
          <option key={depth}>{depth}</option>
        ))}
      </select>
      <div className="actions">
        {isString && <Button label="Read in full" onClick={() => act(() => activate(selected))} />}
        <Button
          label="Mask"
          icon={Asterisk}
          title="Replace this value with *** in the output"
          disabled={!canHide}
          onClick={() => act(() => hide("mask"))}
        />
        <Button
          label="Omit"
          icon={EyeOff}
          title="Leave this entry out of the output"
          disabled={!canHide}
          onClick={() => act(() => hide("omit"))}
        />
      </div>
    </div>
  );
}

function onClick({ target, currentTarget, detail }: MouseEvent<HTMLElement>): void {
  const item = (target as Element).closest<HTMLElement>("[data-row]");
  if (!item) return;
  const row = Number(item.dataset.row);
  currentTarget.focus({ preventScroll: true });
  act(() => ((target as Element).closest(".twisty svg") || detail === 2 ? activate(row) : select(row)));
}

function onKeyDown(event: KeyboardEvent): void {
  const { key } = event;
  const isCommand = event.ctrlKey || event.metaKey;
  if (isCommand && key === "c" && getSelection()?.isCollapsed !== false)
    copyValue({ view: "tree", row: useTree.getState().selected });
  else if (KEYS.test(key) && !event.altKey && (!isCommand || key.length > 1)) act(() => pressKey(key));
  else return;
  event.preventDefault();
}

export default function TreeView(): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const { rows: visible } = useViewport(element);
  const { page, top, selected, reading } = useTree();
  const jobId = useStore((state) => (state.phase === "done" ? state.live.jobId : 0));
  const hit = useSearch((search) => search.hit);

  useEffect(() => {
    if (!jobId || visible === 0) return;
    const { documentId } = getState().input;
    if (documentId !== shownDocument) useTree.setState({ top: 0, selected: 0 });
    shownDocument = documentId;
    useTree.setState({ visible });
    refresh();
  }, [jobId, visible]);
  // Rows from before a rule was added must not flash up when the tree is shown again.
  useEffect(() => () => useTree.setState({ page: NO_PAGE, reading: undefined }), []);
  useEffect(() => {
    if (hit && "row" in hit) act(() => select(hit.row, true));
  }, [hit]);

  // While a far page is on its way, the nearest rows at hand stay up.
  const start = Math.max(Math.min(top - page.first, page.rows.length - visible), 0);
  const rows = page.rows.slice(start, start + visible + 1);
  const first = page.first + start;
  const outdent = Math.max(...rows.map(({ level }) => level - 1 - MAX_INDENT), 0);
  const hiddenRows = page.total - visible;
  return (
    <>
      <Tools />
      <Scroller
        element={element}
        className="code tree"
        role="tree"
        aria-label="Document"
        aria-busy={rows.length === 0}
        aria-activedescendant={selected >= first && selected < first + rows.length ? `row-${selected}` : undefined}
        hiddenRows={hiddenRows}
        fraction={hiddenRows > 0 ? top / hiddenRows : 0}
        onSeek={(fraction) => scrollTo(Math.round(fraction * hiddenRows))}
        onScrollRows={(count) => scrollTo(useTree.getState().top + count)}
        onKeyDown={onKeyDown}
        onClick={onClick}
      >
        {rows.map((row, at) => {
          const number = first + at;
          return (
            <Item
              key={number}
              row={row}
              number={number}
              indent={Math.max(row.level - 1 - outdent, 0)}
              isSelected={number === selected}
            />
          );
        })}
      </Scroller>
      {reading !== undefined && <StringDialog row={reading} onClose={() => useTree.setState({ reading: undefined })} />}
    </>
  );
}
