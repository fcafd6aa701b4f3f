import { type FormEvent, type ReactElement, useState } from "react";
import { plural } from "../../../engine/limits.ts";
import { notify } from "../../ui/notices.ts";
export function GoToLine({ lines, onGo }: { lines: number; onGo: (line: number) => void }): ReactElement {
  const [line, setLine] = useState("");
  const onSubmit = (event: FormEvent): void => {
    event.preventDefault();
    const number = Number(line.replace(/[,\s]/g, ""));
    if (Number.isInteger(number) && number > 0) onGo(Math.min(number, lines));
    else notify(`Type a line number. There ${lines === 1 ? "is" : "are"} ${plural(lines, "line")}.`);
  };
  return (
    <form className="go-to-line" onSubmit={onSubmit}>
      <input
        type="text"
        inputMode="numeric"
        aria-label="Go to line"
        placeholder="Go to line"
        value={line}
        onChange={({ target }) => setLine(target.value)}
      />
    </form>
  );
}
