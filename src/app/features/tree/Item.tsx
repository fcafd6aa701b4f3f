import { ChevronRight } from "lucide-react";
import type { CSSProperties, ReactElement } from "react";
import { formatBytes, plural } from "../../../engine/limits.ts";
import type { TreeRow } from "../../../engine/tree/values.ts";
import type { Matcher } from "../../../engine/view/matcher.ts";
import { markHits } from "../../text/hits.ts";
import { Coloured } from "../../text/windowed/Coloured.tsx";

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

export function Item({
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
  const { level, index, siblings, key, type, text, count, bytes, isOpen, preview, share, path } = row;
  const hasSize = bytes !== undefined && (type === "object" || type === "array" || bytes > 400);
  const isContainer = type === "object" || type === "array";
  const brackets = type === "object" ? "{}" : "[]";
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the tree has the focus, and names its active row
    <div
      id={`row-${number}`}
      className="tree-row"
      role="treeitem"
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
        <span className="tree-index">{path ?? (level === 1 ? "$" : index)}</span>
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
      <span className="tree-size">{hasSize && formatBytes(bytes)}</span>{" "}
      <span
        className="tree-share"
        title={hasSize && share !== undefined ? `${Math.round(100 * share) || "Under 1"}% of its parent` : undefined}
        style={{ "--share": `${100 * (share ?? 0)}%` } as CSSProperties}
      />
      <span className="tree-type">{type}</span>
      {isContainer && <span className="tree-preview">{preview && ` ${preview}`}</span>}
    </div>
  );
}
