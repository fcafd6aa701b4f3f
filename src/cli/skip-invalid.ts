/* --skip-invalid: empties the lines that are no JSON record, so that every other keeps its number. */
import { LIMITS } from "../engine/limits.ts";
import { JsonError, limitError, type Problem, wholeInputProblem } from "../engine/problem.ts";
import { MINIFIED, Scanner } from "../engine/scanner/scanner.ts";
import { ByteBuffer } from "../engine/text/byte-buffer.ts";
import { CR, isLineBreak, isWhitespace, LF } from "../engine/text/codes.ts";
import { decodeText } from "../engine/text/utf8.ts";
import type { Chunks } from "./chunks.ts";

export class LineSieve {
  skipped = 0;
  /** A skipped line was a closing bracket alone, so the lines are parts of records, not stray text. */
  hasSpanningRecord = false;
  private readonly onSkip: (problems: Problem[]) => void;
  private hasRecord = false;
  private linesBefore = 0;
  private endsInReturn = false;

  /** `onSkip` gets the first fault of each line that is skipped. */
  constructor(onSkip: LineSieve["onSkip"]) {
    this.onSkip = onSkip;
  }

  /** Each chunk is valid until the next is asked for. */
  async *sift(chunks: Chunks): AsyncGenerator<Uint8Array> {
    const lines = new ByteBuffer();
    for await (const chunk of chunks) {
      const end = chunk.findLastIndex(isLineBreak) + 1;
      if (lines.length + chunk.length > LIMITS.indexedBytes) throw limitError("lineBytes");
      lines.append(chunk.subarray(0, end));
      if (end > 0) {
        yield this.keepRecords(lines.view());
        lines.length = 0;
      }
      lines.append(chunk.subarray(end));
    }
    yield this.keepRecords(lines.view());
    if (this.skipped > 0 && !this.hasRecord)
      throw new JsonError([wholeInputProblem("empty", "No line is a JSON record, so nothing is left.")]);
  }

  /** Scans up to each fault and goes on after its line, so a run of good lines costs one scan. */
  private keepRecords(lines: Uint8Array): Uint8Array {
    const kept = new ByteBuffer(lines.length);
    const faults: Problem[] = [];
    if (this.endsInReturn && lines[0] === LF) this.linesBefore--;
    this.endsInReturn = lines.at(-1) === CR;
    for (let rest = lines; rest.length > 0; ) {
      const { fault, source } = new Scanner({ ...MINIFIED, records: true, allowSurrogates: false }).check(rest);
      const line = this.linesBefore + source.line;
      this.linesBefore = line - 1;
      let [from, to] = [rest.length, rest.length];
      if (fault && fault.problem.code !== "empty") {
        for (from = source.byteOffset; from > 0 && !isLineBreak(rest[from - 1]); ) from--;
        for (to = source.byteOffset; to < rest.length && !isLineBreak(rest[to]); ) to++;
        this.hasSpanningRecord ||= to - from < 1000 && /^\s*[\]}],?\s*$/.test(decodeText(rest, from, to));
        faults.push({ ...fault.problem, line });
      }
      kept.append(rest.subarray(0, from));
      rest = rest.subarray(to);
    }
    this.hasRecord ||= !kept.view().every(isWhitespace);
    this.skipped += faults.length;
    if (faults.length > 0) this.onSkip(faults);
    return kept.view();
  }
}
