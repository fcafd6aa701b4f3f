/* What a windowed view asks of its text beside its rows: folds, and the text of a selection. */
import { formatBytes, LIMITS } from "../engine/limits.ts";
import type { Place } from "../engine/text/position.ts";
import { decodeText } from "../engine/text/utf8.ts";
import { type Fold, foldBlock, foldBrackets } from "../engine/view/folds.ts";
import type { MarkedText } from "../engine/view/marked-text.ts";
import type { Job } from "./job.ts";
import { Pacer } from "./pace.ts";
import type { OnProgress } from "./protocol.ts";

/** At a bracket, or with `column` at the end of a line of YAML whose key is there. */
export async function findFold(
  job: Job,
  text: MarkedText,
  at: number,
  column: number | undefined,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<Fold & { start: Place; end: Place }> {
  const { source } = text;
  let reached = at;
  const onReach = (byteOffset: number): void => {
    reached = byteOffset;
  };
  const pacer = new Pacer(signal, () => onProgress({ fraction: reached / source.size }));
  const work = column === undefined ? foldBrackets(source, at, onReach) : foldBlock(source, at, column, onReach);
  const fold = await pacer.finish(work, job.file?.keepAhead);
  if (fold.to > text.end.byteOffset) await job.finishMarks(text, pacer);
  return { ...fold, start: text.positionAt(fold.from), end: text.positionAt(fold.to) };
}

export function textBetween(text: MarkedText, start: Place, end: Place): string {
  const [from, to] = [text.offsetOf(start), end.line > text.end.line ? text.source.size : text.offsetOf(end)];
  if (to - from > LIMITS.clipboardBytes)
    throw new Error(
      `The selection is ${formatBytes(to - from)}, over the clipboard limit of ${formatBytes(LIMITS.clipboardBytes)}. Use Download instead.`,
    );
  return decodeText(text.source.read(from, to));
}
