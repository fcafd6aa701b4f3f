import { X } from "lucide-react";
import { type ReactElement, useEffect } from "react";
import { setState, useStore } from "../document/store.ts";
import { Button } from "./controls.tsx";

function dismiss(): void {
  setState({ notice: undefined });
}

/** An error stays until it is dismissed. */
export function Toast(): ReactElement {
  const notice = useStore((state) => state.notice);
  useEffect(() => {
    if (!notice || notice.isError) return;
    const timer = setTimeout(dismiss, notice.action ? 15_000 : 2000 + 40 * notice.text.length);
    return () => clearTimeout(timer);
  }, [notice]);
  const action = notice?.action;
  return (
    <div className="toast-area" aria-live="polite">
      {notice && (
        <div className={`toast${notice.isError ? " is-error" : ""}`} role={notice.isError ? "alert" : undefined}>
          <span>{notice.text}</span>
          {action && (
            <Button
              label={action.label}
              onClick={() => {
                dismiss();
                action.run();
              }}
            />
          )}
          <Button label="Dismiss" icon={X} isIconOnly onClick={dismiss} />
        </div>
      )}
    </div>
  );
}
