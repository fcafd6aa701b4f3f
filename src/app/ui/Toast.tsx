import { X } from "lucide-react";
import { type ReactElement, useEffect } from "react";
import { Button } from "./controls.tsx";
import { dismiss, useNotice } from "./notices.ts";

export function Toast(): ReactElement {
  const { notice } = useNotice();
  useEffect(() => {
    if (!notice || notice.tone === "error") return;
    const timer = setTimeout(dismiss, notice.action || notice.tone ? 15_000 : 2000 + 40 * notice.text.length);
    return () => clearTimeout(timer);
  }, [notice]);
  const { action, tone = "note" } = notice ?? {};
  return (
    <div className="toast-area" aria-live="polite">
      {notice && (
        <div className={`toast is-${tone}`} role={tone === "error" ? "alert" : undefined}>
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
          <Button label="Dismiss" icon={X} isIconOnly onClick={() => dismiss()} />
        </div>
      )}
    </div>
  );
}
