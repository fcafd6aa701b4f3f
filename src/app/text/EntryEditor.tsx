/* The fields of an edit in place, laid over its row or cell. */
import { Check, X } from "lucide-react";
import {
  type CSSProperties,
  type FocusEvent,
  type KeyboardEvent,
  type ReactElement,
  type RefObject,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { useStore } from "zustand";
import type { Draft, Editing } from "../document/editing.ts";
import type { RowView } from "../document/row-view.ts";
import { Button } from "../ui/controls.tsx";
import { isTextField } from "../ui/keys.ts";
import { filesOf } from "../ui/transfer.ts";
import "./entry-editor.css";

const BLANKS = {
  masked: "Hidden by a rule. What you type replaces all of it",
  long: "Too long to show. What you type replaces it",
  row: 'A whole row, such as {"id": 3} or a line of CSV',
};
const MOST_ROWS = 8;
const WIDTH = 420;

interface Props {
  editing: Editing;
  /** The selectors of what the fields cover, and of what has the focus after them. */
  anchor: string;
  home: string;
}

function Fields({ editing, anchor, home, draft }: Props & { draft: Draft }): ReactElement {
  const element = useRef<HTMLFieldSetElement>(null);
  const { id, kind, key, text, error } = draft;
  const [place, setPlace] = useState<CSSProperties>();
  const rows = Math.min(text?.split("\n").length ?? 1, MOST_ROWS);

  useLayoutEffect(() => {
    const area = element.current?.offsetParent as HTMLElement;
    const [outer, own] = [
      area,
      (!draft.isAdrift && area.querySelector(anchor)) || (area.querySelector(home) ?? area),
    ].map((each) => each.getBoundingClientRect());
    const [width, height] = [Math.min(WIDTH, outer.width - 8), (element.current as HTMLElement).offsetHeight];
    const top = (!draft.isAdrift && (kind === "after" || kind === "inside") ? own.bottom : own.top - 6) - outer.top;
    const left = Math.max(Math.min(own.left - outer.left - 8, outer.width - width - 4), 4);
    const isLow = top + height + 60 > outer.height;
    setPlace({
      width,
      left,
      ...(isLow ? { bottom: Math.max(outer.height - top - height, 0) } : { top: Math.max(top, 0) }),
    });
  }, [anchor]);
  const finish = (isCancelled: boolean): void => {
    const area = element.current?.offsetParent;
    editing.close(!isCancelled);
    area?.querySelector<HTMLElement>(home)?.focus({ preventScroll: true });
  };
  useLayoutEffect(() => {
    const field = element.current?.querySelector(
      `[aria-label=${draft.focus === "key" ? "Key" : "Value"}]`,
    ) as HTMLTextAreaElement;
    field.focus({ preventScroll: true });
    field.setSelectionRange(draft.from, draft.to);
  }, []);
  const onKeyDown = (event: KeyboardEvent): void => {
    const isInField = event.target instanceof HTMLTextAreaElement;
    if (
      event.nativeEvent.isComposing ||
      (event.key !== "Escape" && (event.key !== "Enter" || event.shiftKey || !isInField))
    )
      return;
    event.preventDefault();
    const value = element.current?.querySelector<HTMLElement>("[aria-label=Value]");
    if (event.key === "Enter" && value && value !== event.target && !text) value.focus();
    else finish(event.key === "Escape");
  };
  const onBlur = ({ currentTarget, relatedTarget }: FocusEvent): void => {
    const isOpen = editing.store.getState().draft?.id === id;
    if (isOpen && !currentTarget.contains(relatedTarget) && document.hasFocus()) editing.leave();
  };
  const note = error ?? (draft.isAdrift && "The value that you are editing is no longer among these rows.");
  const field = { spellCheck: false, autoCapitalize: "off", "aria-invalid": error !== undefined } as const;
  return (
    <fieldset
      ref={element}
      className="entry-editor"
      style={place}
      aria-label="Edit"
      onKeyDown={onKeyDown}
      onBlur={onBlur}
      // A press on its rim, or in Safari on a button, would take the focus and so count as leaving.
      onMouseDown={(event) => event.target instanceof HTMLTextAreaElement || event.preventDefault()}
    >
      {key !== undefined && (
        <textarea
          {...field}
          aria-label="Key"
          placeholder="Key"
          rows={1}
          value={key}
          onChange={({ target }) => editing.type({ key: target.value })}
        />
      )}
      {text !== undefined && (
        <textarea
          {...field}
          aria-label="Value"
          placeholder={draft.blank ? BLANKS[draft.blank] : "Value"}
          rows={rows}
          value={text}
          onChange={({ target }) => editing.type({ text: target.value })}
        />
      )}
      <Button label="Apply" icon={Check} isIconOnly onClick={() => finish(false)} />
      <Button label="Discard" icon={X} isIconOnly onClick={() => finish(true)} />
      {note && <p role="alert">{note}</p>}
    </fieldset>
  );
}

export function EntryEditor(props: Props): ReactElement | undefined {
  const draft = useStore(props.editing.store, (state) => state.draft);
  return draft && <Fields key={draft.id} {...props} draft={draft} />;
}

/**
 * Pasted text goes to `paste`, and to the page only if that returns false. That holds while `element` has the focus,
 * and while a button has it if the view's selection is still what the person last pointed at.
 */
export function usePaste(
  view: RowView,
  element: RefObject<HTMLElement | null>,
  paste: (text: string) => boolean,
): void {
  const latest = useRef(paste);
  latest.current = paste;
  useEffect(() => {
    const onPaste = (event: ClipboardEvent): void => {
      const { clipboardData } = event;
      const text = filesOf(clipboardData).length === 0 && clipboardData?.getData("text/plain");
      const [focus, { pointer, tab }] = [document.activeElement, view.doc.getState()];
      const isElsewhere = isTextField(focus) || focus?.closest("dialog, .cm-editor, .scroller, [data-pane=schema]");
      const isMeant = focus === element.current || (view.hasChosen && pointer?.view === tab && !isElsewhere);
      if (!isMeant || !text || !latest.current(text)) return;
      event.preventDefault();
      event.stopPropagation();
    };
    window.addEventListener("paste", onPaste, { capture: true });
    return () => window.removeEventListener("paste", onPaste, { capture: true });
  }, [view, element]);
}
