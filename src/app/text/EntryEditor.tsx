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
import { Button } from "../ui/controls.tsx";
import { afterEarlyKeys } from "./early-keys.ts";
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
  const error = useStore(editing.store, (state) => state.error);
  const [early] = useState(() => afterEarlyKeys(draft));
  const [key, setKey] = useState(early.key);
  const [text, setText] = useState(early.text);
  const [place, setPlace] = useState<CSSProperties>();
  const isSubmitting = useRef(false);
  const rows = Math.min(text?.split("\n").length ?? 1, MOST_ROWS);

  useLayoutEffect(() => {
    const area = element.current?.offsetParent as HTMLElement;
    const [outer, own] = [area, area.querySelector(anchor) ?? area].map((each) => each.getBoundingClientRect());
    const [width, height] = [Math.min(WIDTH, outer.width - 8), (element.current as HTMLElement).offsetHeight];
    const top = (draft.kind === "after" || draft.kind === "inside" ? own.bottom : own.top - 6) - outer.top;
    const left = Math.max(Math.min(own.left - outer.left - 8, outer.width - width - 4), 4);
    const isLow = top + height + 60 > outer.height;
    setPlace({
      width,
      left,
      ...(isLow ? { bottom: Math.max(outer.height - top - height, 0) } : { top: Math.max(top, 0) }),
    });
  }, [anchor, draft]);
  const submit = async (): Promise<void> => {
    if (isSubmitting.current) return;
    isSubmitting.current = true;
    await editing.submit(key, text);
    isSubmitting.current = false;
  };
  const finish = async (isCancelled: boolean): Promise<void> => {
    const area = element.current?.offsetParent;
    if (isCancelled) editing.close();
    else await submit();
    if (!editing.store.getState().draft) area?.querySelector<HTMLElement>(home)?.focus({ preventScroll: true });
  };
  useLayoutEffect(() => {
    const field = element.current?.querySelector(
      `[aria-label=${early.focus === "key" ? "Key" : "Value"}]`,
    ) as HTMLTextAreaElement;
    field.focus({ preventScroll: true });
    field.setSelectionRange(early.from, early.to);
    if (early.end) finish(early.end === "Escape");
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
  // As in a spreadsheet, going elsewhere on the page keeps what was typed.
  const onBlur = ({ currentTarget, relatedTarget }: FocusEvent): void => {
    const isOpen = (): boolean => editing.store.getState().draft === draft;
    if (currentTarget.contains(relatedTarget) || !document.hasFocus() || !isOpen()) return;
    // What was refused takes the keys back, so that none acts on a row instead.
    submit().then(() => isOpen() && element.current?.querySelector<HTMLElement>("textarea:last-of-type")?.focus());
  };
  const field = { spellCheck: false, autoCapitalize: "off", "aria-invalid": error !== undefined } as const;
  return (
    <fieldset
      ref={element}
      className="entry-editor"
      style={place}
      aria-label="Edit"
      onKeyDown={onKeyDown}
      onBlur={onBlur}
    >
      {key !== undefined && (
        <textarea
          {...field}
          aria-label="Key"
          placeholder="Key"
          rows={1}
          value={key}
          onChange={({ target }) => setKey(target.value)}
        />
      )}
      {text !== undefined && (
        <textarea
          {...field}
          aria-label="Value"
          placeholder={draft.blank ? BLANKS[draft.blank] : "Value"}
          rows={rows}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      )}
      {/* Safari gives a button no focus, so a press would count as leaving. */}
      <Button
        label="Apply"
        icon={Check}
        isIconOnly
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => finish(false)}
      />
      <Button
        label="Discard"
        icon={X}
        isIconOnly
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => finish(true)}
      />
      {error && <p role="alert">{error}</p>}
    </fieldset>
  );
}

export function EntryEditor(props: Props): ReactElement | undefined {
  const { store, doc } = props.editing;
  const draft = useStore(store, (state) => state.draft);
  const isCurrent = useStore(doc, ({ live, phase }) => phase === "done" && live.jobId === draft?.jobId);
  useEffect(() => () => store.setState({ draft: undefined, error: undefined }), [store]);
  return draft && isCurrent ? <Fields key={JSON.stringify(draft)} {...props} draft={draft} /> : undefined;
}

/** A large document has no view while it is checked again, and the one that comes back must take up the keys. */
export function useFocusAfterEdit(editing: Editing, element: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const isJustEdited = editing.editedId === editing.doc.getState().input.id;
    if (isJustEdited && document.activeElement === document.body) element.current?.focus({ preventScroll: true });
  }, [editing, element]);
}
