import { Funnel, X } from "lucide-react";
import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from "react";
import { useStore } from "zustand";
import type { DocumentProps } from "../../document/document.ts";
import { Button } from "../../ui/controls.tsx";
import { listed, NO_OFFERS, takenByTab } from "./offers.ts";
import "./filter.css";

/** Half of a key matches nothing, so the output waits this long for the rest of it. */
const PATIENCE_MS = 900;

export function FilterField({ doc }: DocumentProps): ReactElement {
  const query = useStore(doc, (state) => state.input.query);
  const isBad = useStore(doc, (state) => state.result?.report.queryError !== undefined);
  const isOff = useStore(doc, (state) => state.mode === "validate");
  /** What has been typed and is not the document's filter yet. */
  const [draft, setDraft] = useState<string>();
  const [list, setList] = useState({ ...NO_OFFERS, active: -1 });
  const [offers, { active }] = [listed(list), list];
  const pending = useRef({ turn: 0, timer: undefined as ReturnType<typeof setTimeout> | undefined });
  const text = draft ?? query;
  useEffect(() => () => clearTimeout(pending.current.timer), []);

  const commit = (value: string): void => {
    clearTimeout(pending.current.timer);
    setDraft(undefined);
    if (value !== doc.getState().input.query) doc.changes.setQuery(value);
  };
  const close = (): void => {
    pending.current.turn++;
    setList({ ...NO_OFFERS, active: -1 });
  };
  const offer = async (value: string, isDraft = false): Promise<void> => {
    const turn = ++pending.current.turn;
    const found = await doc.engine.call((api) => api.completeFilter(value)).catch(() => []);
    if (turn !== pending.current.turn) return;
    const others = listed({ typed: value, found });
    setList({ typed: value, found, active: -1 });
    if (isDraft && (others.length === 0 || others.length < found.length)) commit(value);
  };
  const change = (value: string): void => {
    const endsInName = /[\p{L}\p{N}_-]$/u.test(value);
    commit(endsInName ? query : value);
    if (endsInName) {
      setDraft(value);
      pending.current.timer = setTimeout(commit, PATIENCE_MS, value);
    }
    offer(value, endsInName);
  };
  const accept = (value: string): void => {
    close();
    commit(value);
  };
  // A file can be dropped while the field has the focus. What was typed until then is for the document before it.
  useEffect(() => doc.subscribe(({ arrivals }, before) => arrivals > before.arrivals && draft && accept(draft)));
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    const isTab = key === "Tab" && !event.shiftKey;
    const chosen = offers[active] ?? (isTab ? takenByTab(text, list) : undefined);
    // A shortcut is for the output of what has been typed.
    if (key === "Control" || key === "Meta" || key === "Alt") commit(text);
    if (event.nativeEvent.isComposing) return;
    if (step && offers.length === 0) offer(text);
    else if (step) setList({ ...list, active: (Math.max(active, -step) + step + offers.length) % offers.length });
    else if (key === "Enter" || (isTab && chosen)) accept(chosen?.text ?? text);
    else if (key === "Escape") close();
    else return;
    event.preventDefault();
  };
  return (
    <div className={`field filter${text.trim() && !isOff ? " is-on" : ""}`}>
      <Funnel aria-hidden />
      <input
        type="text"
        aria-label="Filter"
        aria-invalid={isBad && draft === undefined}
        aria-autocomplete="list"
        aria-controls={offers.length > 0 ? "offers" : undefined}
        aria-activedescendant={active >= 0 ? `offer-${active}` : undefined}
        placeholder="Filter: items[0].name"
        spellCheck={false}
        autoCapitalize="off"
        autoComplete="off"
        disabled={isOff}
        value={text}
        onChange={({ target }) => change(target.value)}
        onKeyDown={onKeyDown}
        onFocus={() => text === "" && offer("")}
        onBlur={() => accept(text)}
      />
      {text && <Button label="Show everything" icon={X} isIconOnly onClick={() => accept("")} />}
      {offers.length > 0 && (
        <div
          id="offers"
          className="offers"
          role="listbox"
          aria-label={text ? "Keys" : "Examples"}
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
        >
          {offers.map((each, at) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents: the field has the keys
            <div
              key={each.text}
              id={`offer-${at}`}
              ref={at === active ? (element) => element?.scrollIntoView({ block: "nearest" }) : undefined}
              role="option"
              tabIndex={-1}
              aria-selected={at === active}
              onClick={() => accept(each.text)}
            >
              {each.label}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
