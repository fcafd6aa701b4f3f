import { CaseSensitive, ChevronDown, ChevronUp, Replace, Search, X } from "lucide-react";
import { type KeyboardEvent, type ReactElement, type RefObject, useLayoutEffect, useRef } from "react";
import { useStore } from "zustand";
import { formatCount } from "../../../engine/limits.ts";
import type { Pane } from "../../../worker/protocol.ts";
import type { DocumentProps, OpenDocument } from "../../document/document.ts";
import { Button } from "../../ui/controls.tsx";
import { searchOf } from "./search.ts";
import "./search.css";

function close(doc: OpenDocument, inside: Element): void {
  inside.closest(".pane")?.querySelector<HTMLElement>(".pane-body :is(.cm-content, .scroller)")?.focus();
  searchOf(doc).change("output", { query: "" });
}

/** A field that takes the focus when the search asks it to, and runs `onEnter`. */
function useField(
  doc: OpenDocument,
  pane: Pane,
  name: "search" | "replace",
  onEnter: (event: KeyboardEvent) => void,
): { ref: RefObject<HTMLInputElement | null>; onKeyDown: (event: KeyboardEvent) => void } {
  const ref = useRef<HTMLInputElement>(null);
  const { store } = searchOf(doc);
  const isDue = useStore(store, (search) => search.pane === pane && search.focus?.field === name);
  useLayoutEffect(() => {
    if (!isDue) return;
    ref.current?.focus();
    ref.current?.select();
    store.setState({ focus: undefined });
  }, [isDue, store]);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Enter") onEnter(event);
    if (event.key === "Escape") close(doc, event.currentTarget);
  };
  return { ref, onKeyDown };
}

export function SearchField({ doc, pane }: DocumentProps & { pane: Pane }): ReactElement {
  const search = searchOf(doc);
  const { matchCase, count, current, status, ...state } = useStore(search.store);
  const query = state.pane === pane ? state.query : "";
  const hasNoText = useStore(doc, ({ mode, tab }) => pane === "output" && mode === "validate" && tab === "text");
  const field = useField(doc, pane, "search", ({ shiftKey }) => search.step(shiftKey ? -1 : 1));
  const total = `${formatCount(count)}${status === "done" ? "" : "+"}`;
  const tally =
    count === 0 && status === "done"
      ? "No matches"
      : current < 0
        ? `${total} found`
        : `${formatCount(current + 1)} of ${total}`;
  const stepper = { isIconOnly: true, disabled: count === 0 };
  return (
    <div className="field search">
      <Search aria-hidden />
      <input
        type="text"
        aria-label="Search"
        placeholder="Search"
        spellCheck={false}
        autoCapitalize="off"
        disabled={hasNoText}
        value={query}
        onChange={({ target }) => search.change(pane, { query: target.value })}
        {...field}
      />
      <span className="tally" aria-live="polite">
        {query && !hasNoText && tally}
      </span>
      {(query || matchCase) && (
        <Button
          label="Match case"
          icon={CaseSensitive}
          isIconOnly
          aria-pressed={matchCase}
          onClick={() => search.change(pane, { matchCase: !matchCase })}
        />
      )}
      {query && <Button label="Previous match" icon={ChevronUp} {...stepper} onClick={() => search.step(-1)} />}
      {query && <Button label="Next match" icon={ChevronDown} {...stepper} onClick={() => search.step(1)} />}
      {pane === "input" && (
        <Button label="Close" icon={X} isIconOnly onClick={({ currentTarget }) => close(doc, currentTarget)} />
      )}
    </div>
  );
}

function ReplaceField({ doc }: DocumentProps): ReactElement {
  const search = searchOf(doc);
  const replacement = useStore(search.store, (state) => state.replacement);
  const hasNone = useStore(search.store, ({ count, status }) => count === 0 && status !== "running");
  const field = useField(doc, "input", "replace", ({ ctrlKey, metaKey }) =>
    hasNone ? undefined : ctrlKey || metaKey ? search.replaceAll() : search.replace(),
  );
  return (
    <div className="replace">
      <div className="field">
        <Replace aria-hidden />
        <input
          type="text"
          aria-label="Replace with"
          placeholder="Replace with"
          spellCheck={false}
          autoCapitalize="off"
          value={replacement}
          onChange={({ target }) => search.store.setState({ replacement: target.value })}
          {...field}
        />
      </div>
      <Button label="Replace" disabled={hasNone} onClick={() => search.replace()} />
      <Button label="Replace all" disabled={hasNone} onClick={() => search.replaceAll()} />
    </div>
  );
}

/** The Input pane's bar, which is there only while it is in use. */
export function FindAndReplace({ doc }: DocumentProps): ReactElement | null {
  const isOpen = useStore(searchOf(doc).store, ({ pane }) => pane === "input");
  const isEditable = useStore(doc, ({ input }) => !input.large);
  if (!isOpen) return null;
  return (
    <div className="bar">
      <SearchField doc={doc} pane="input" />
      {isEditable && <ReplaceField doc={doc} />}
    </div>
  );
}
