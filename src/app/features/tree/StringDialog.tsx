import { Copy } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import type { StringPart } from "../../../engine/tree/values.ts";
import type { DocumentProps } from "../../document/document.ts";
import { copyText } from "../../ui/clipboard.ts";
import { Button, Dialog } from "../../ui/controls.tsx";
import { notifyError } from "../../ui/notices.ts";

/** A string, decoded. A very long one is read a part at a time. */
export function StringDialog({
  doc,
  row,
  onClose,
}: DocumentProps & { row: number; onClose: () => void }): ReactElement {
  /** The offsets of the parts after the first, as far as they have been read. */
  const [offsets, setOffsets] = useState<number[]>([]);
  const [part, setPart] = useState<StringPart>();
  useEffect(() => {
    doc.explore("stringPart", row, offsets.at(-1)).then(setPart, notifyError);
  }, [doc, row, offsets]);
  // A notice would be behind the dialog.
  const [said, setSaid] = useState("");
  const copy = (): Promise<void> =>
    copyText(
      doc.explore("wholeString", row),
      () => setSaid("Copied."),
      ({ message }) => setSaid(message),
    );
  const next = part?.next;
  const hasParts = next !== undefined || offsets.length > 0;
  return (
    <Dialog title="String, decoded" onClose={onClose}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <pre className="string-text" tabIndex={0} key={offsets.length}>
        {part?.text}
      </pre>
      <div className="bar">
        {hasParts && <span>Part {offsets.length + 1}</span>}
        <div className="actions">
          {hasParts && (
            <>
              <Button
                label="Previous part"
                disabled={offsets.length === 0}
                onClick={() => setOffsets(offsets.slice(0, -1))}
              />
              <Button
                label="Next part"
                disabled={next === undefined || next === offsets.at(-1)}
                onClick={() => next && setOffsets([...offsets, next])}
              />
            </>
          )}
          <span role="status">{said}</span>
          <Button label="Copy" icon={Copy} title="Copy all of the decoded text" onClick={copy} />
        </div>
      </div>
    </Dialog>
  );
}
