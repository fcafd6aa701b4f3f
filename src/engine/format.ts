import { explainFault } from "./diagnose.ts";
import { Document } from "./document.ts";
import { describeLeak, type Leak } from "./leak.ts";
import { LIMITS } from "./limits.ts";
import { plainLayout } from "./options/resolve.ts";
import type { ResolvedOptions } from "./options/types.ts";
import { limitError } from "./problem.ts";
import type { CompileQuery } from "./query/types.ts";
import { MAX_STRING_LENGTH, type Source } from "./source.ts";
import { ByteBuffer } from "./text/byte-buffer.ts";
import { decodeText, encodeText } from "./text/utf8.ts";
import { findLeaks } from "./writer/leaks.ts";
import { Plan } from "./writer/plan.ts";
import { Writer } from "./writer/writer.ts";

/** Throws for a bad JSONPath in the options, before any input is read. */
export function checkPaths({ query, rules }: ResolvedOptions, compile: CompileQuery): void {
  if (query !== null) compile(query);
  for (const { path } of rules) compile(path);
}

/** Hears of what does not stop the output, but may make it other than it seems. */
export type Warn = (message: string, kind: Leak["kind"] | "changed") => void;

export function warnOfLeaks(leaks: Leak[], options: ResolvedOptions, warn: Warn): void {
  for (const leak of leaks) warn(describeLeak(leak, options), leak.kind);
}

/** The output of a whole input, from whichever writer the options need. Each piece is valid until the next. */
export function* formatSource(
  source: Source,
  options: ResolvedOptions,
  compile: CompileQuery,
  warn?: Warn,
): Generator<Uint8Array> {
  const layout = plainLayout(options);
  if (!layout) {
    if (source.bytes.length > LIMITS.indexedBytes) throw limitError("indexedBytes");
    const document = new Document(source, options.dialect);
    const plan = new Plan(document.index, options, compile);
    if (warn) {
      for (const { message, line, column } of document.changedValues().problems)
        warn(`${message} (line ${line}, column ${column})`, "changed");
      warnOfLeaks(findLeaks(plan, compile), options, warn);
    }
    yield* new Writer(plan).pieces();
    return;
  }
  const scanner = source.scanner(options.dialect === "jsonl", layout);
  yield* scanner.write(source.bytes);
  yield* scanner.end();
  if (scanner.fault) throw explainFault(source, options.dialect, scanner.fault);
  if (options.finalNewline) yield encodeText(options.newline);
}

export function piecesToString(pieces: Iterable<Uint8Array>, expectedBytes = 256): string {
  const whole = new ByteBuffer(Math.min(expectedBytes, MAX_STRING_LENGTH));
  for (const piece of pieces) {
    if (whole.length + piece.length > MAX_STRING_LENGTH) throw limitError("stringBytes");
    whole.append(piece);
  }
  return decodeText(whole.view());
}
