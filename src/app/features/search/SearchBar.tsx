import { CaseSensitive, ChevronDown, ChevronUp, Search, X } from "lucide-react";
import type { KeyboardEvent, ReactElement } from "react";
import { formatCount } from "../../../engine/limits.ts";
import type { Pane } from "../../../worker/protocol.ts";
import { useStore } from "../../document/store.ts";
import { Button } from "../../ui/controls.tsx";
import { changeSearch, stepHit, useSearch } from "./search.ts";
import "./search.css";

function close(pane: Pane): void {
  changeSearch("output", { query: "" });
  document.querySelector<HTMLElement>(`[data-pane=${pane}] .pane-body :is(.cm-content, .scroller)`)?.focus();
}

export function SearchBar({ pane }: { pane: Pane }): ReactElement {
  const { view, matchCase, count, current, status, ...search } = useSearch();
  const query = (view === "input") === (pane === "input") ? search.query : "";
  const hasNoText = useStore(
    ({ settings, tab }) => pane === "output" && settings.mode === "validate" && tab === "text",
  );
  const total = `${formatCount(count)}${status === "done" ? "" : "+"}`;
  const tally =
    count === 0 && status === "done"
      ? "No matches"
      : current < 0
        ? `${total} found`
        : `${formatCount(current + 1)} of ${total}`;
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Enter" && !event.nativeEvent.isComposing) stepHit(event.shiftKey ? -1 : 1);
    if (event.key === "Escape") close(pane);
  };
  return (
    <div className="field search">
      <Search aria-hidden />
      <input
        type="text"
        aria-label="Search"
        placeholder="Search"
        spellCheck={false}
        disabled={hasNoText}
        value={query}
        onChange={({ target }) => changeSearch(pane, { query: target.value })}
        onKeyDown={onKeyDown}
      />
      <span className="tally" aria-live="polite">
        {query && !hasNoText && tally}
      </span>
      <Button
        label="Match case"
        icon={CaseSensitive}
        isIconOnly
        aria-pressed={matchCase}
        onClick={() => changeSearch(pane, { matchCase: !matchCase })}
      />
      {query && (
        <Button label="Previous match" icon={ChevronUp} isIconOnly disabled={count === 0} onClick={() => stepHit(-1)} />
      )}
      {query && (
        <Button label="Next match" icon={ChevronDown} isIconOnly disabled={count === 0} onClick={() => stepHit(1)} />
      )}
      {pane === "input" && <Button label="Close" icon={X} isIconOnly onClick={() => close(pane)} />}
    </div>
  );
}
