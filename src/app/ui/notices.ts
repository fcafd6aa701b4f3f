/* The one message that the page shows at a time. */
import { create, type StoreApi } from "zustand";

export interface Notice {
  text: string;
  /** An error stays until it is dismissed. */
  tone?: "warning" | "error";
  action?: { label: string; run: () => void };
}

export const useNotice = create<{ notice?: Notice }>(() => ({}));

export function notify(notice: string | Notice): void {
  useNotice.setState({ notice: typeof notice === "string" ? { text: notice } : notice });
}

/** With `notice`, only if that one is still shown. */
export function dismiss(notice = useNotice.getState().notice): void {
  if (notice && notice === useNotice.getState().notice) useNotice.setState({ notice: undefined });
}

/** Offers Undo until `stepOf` gives another value, after which `undo` would take back something else. */
export function notifyWithUndo<State>(
  text: string,
  undo: () => void,
  store: Pick<StoreApi<State>, "subscribe">,
  stepOf: (state: State) => unknown,
): void {
  const notice: Notice = { text, action: { label: "Undo", run: undo } };
  const unsubscribe = store.subscribe((state, before) => {
    if (stepOf(state) === stepOf(before)) return;
    unsubscribe();
    dismiss(notice);
  });
  notify(notice);
}

/** Work that was superseded or cancelled is no failure. */
export function isAborted(error: unknown): boolean {
  return (error as Error | undefined)?.name === "AbortError";
}

export function notifyError(error: unknown): void {
  if (!isAborted(error)) notify({ text: (error as Error).message, tone: "error" });
}
