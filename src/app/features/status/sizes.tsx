import type { ReactElement } from "react";
import { useStore } from "zustand";
import { formatBytes, formatCount, KB, plural } from "../../../engine/limits.ts";
import { infersType } from "../../../engine/options/resolve.ts";
import type { TextSize } from "../../../engine/text/position.ts";
import type { Pane } from "../../../worker/protocol.ts";
import type { DocumentProps } from "../../document/document.ts";
import { type DocumentState, hasOutput } from "../../document/state.ts";

function inputSize({ input, result }: DocumentState): TextSize | undefined {
  return input.openedSize ?? result?.report.stats;
}

function Size({ doc, size, pane }: DocumentProps & { size: TextSize; pane: Pane }): ReactElement {
  const gzip = useStore(doc, (state) => state.gzip);
  return (
    <>
      <span title={plural(size.bytes, "byte")}>
        {size.bytes < 10 * KB ? plural(size.bytes, "byte") : formatBytes(size.bytes)}
      </span>
      <span>{plural(size.characters, "character")}</span>
      <span>{plural(size.lines, "line")}</span>
      {gzip && <span>gzip {gzip === "measuring" ? "…" : formatBytes(gzip[pane])}</span>}
    </>
  );
}

export function InputSize({ doc }: DocumentProps): ReactElement | undefined {
  const size = useStore(doc, inputSize);
  return size && <Size doc={doc} size={size} pane="input" />;
}

export function OutputSize({ doc }: DocumentProps): ReactElement | null {
  const size = useStore(doc, (state) => (hasOutput(state) ? state.result?.report.output?.size : undefined));
  const inputBytes = useStore(doc, (state) => inputSize(state)?.bytes);
  const mayMeasure = useStore(
    doc,
    (state) => state.gzip === undefined && state.phase === "done" && state.input.large?.reason === "size",
  );
  const isPartial = useStore(
    doc,
    (state) => state.to !== "json" || Boolean(state.result?.report.output?.losses.length),
  );
  const isType = useStore(doc, infersType);
  if (!size || !inputBytes) return null;
  if (isType) return <Size doc={doc} size={size} pane="output" />;
  const saved = (1 - size.bytes / inputBytes) * 100;
  return (
    <>
      <Size doc={doc} size={size} pane="output" />
      {mayMeasure && (
        <button type="button" className="link" onClick={() => doc.jobs.measureGzip()}>
          Measure gzip
        </button>
      )}
      <span>
        {saved >= 0
          ? `${saved.toFixed(1)}% ${isPartial ? "smaller" : "saved"}`
          : `${saved > -1000 ? (-saved).toFixed(1) : formatCount(Math.round(-saved))}% larger`}
      </span>
    </>
  );
}
