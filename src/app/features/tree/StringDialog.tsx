import { type ReactElement, useEffect, useState } from "react";
import type { StringPart } from "../../../engine/tree/values.ts";
import type { DocumentProps } from "../../document/document.ts";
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
  const next = part?.next;
  return (
    <Dialog title="String, decoded" onClose={onClose}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <pre className="string-text" tabIndex={0} key={offsets.length}>
        {part?.text}
      </pre>
      {(next !== undefined || offsets.length > 0) && (
        <div className="bar">
          <span>Part {offsets.length + 1}</span>
          <div className="actions">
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
          </div>
        </div>
      )}
    </Dialog>
  );
}
