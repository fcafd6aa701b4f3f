import type { ReactElement } from "react";
import { formatBytes, formatCount, KB, plural } from "../../../engine/limits.ts";
import type { TextSize } from "../../../engine/text/position.ts";
import type { Pane } from "../../../worker/protocol.ts";
import { measureGzip } from "../../document/runner.ts";
import { type State, useStore } from "../../document/store.ts";
import { hasOutput } from "../output/clipboard.ts";

function inputSize({ input, result }: State): TextSize | undefined {
  return input.unedited?.size ?? result?.report.stats;
}

function Size({ size, pane }: { size: TextSize; pane: Pane }): ReactElement {
  const gzip = useStore((state) => state.gzip);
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

export function InputSize(): ReactElement | undefined {
  const size = useStore(inputSize);
  return size && <Size size={size} pane="input" />;
}

export function OutputSize(): ReactElement | null {
  const size = useStore((state) => (hasOutput(state) ? state.result?.report.output?.size : undefined));
  const inputBytes = useStore((state) => inputSize(state)?.bytes);
  const mayMeasure = useStore(
    (state) => state.gzip === undefined && state.phase === "done" && state.input.large?.reason === "size",
  );
  if (!size || !inputBytes) return null;
  const saved = (1 - size.bytes / inputBytes) * 100;
  return (
    <>
      <Size size={size} pane="output" />
      {mayMeasure && (
        <button type="button" className="link" onClick={measureGzip}>
          Measure gzip
        </button>
      )}
      <span>
        {saved >= 0
          ? `${saved.toFixed(1)}% saved`
          : `${saved > -1000 ? (-saved).toFixed(1) : formatCount(Math.round(-saved))}% larger`}
      </span>
    </>
  );
}
