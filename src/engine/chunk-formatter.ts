import { explainFault } from "./diagnose.ts";
import { formatSource, type Warn } from "./format.ts";
import { LIMITS, MB } from "./limits.ts";
import { plainLayout } from "./options/resolve.ts";
import type { ResolvedOptions } from "./options/types.ts";
import { JsonError, limitError } from "./problem.ts";
import type { CompileQuery } from "./query/types.ts";
import type { Fault } from "./scanner/fault.ts";
import { Scanner } from "./scanner/scanner.ts";
import { Source } from "./source.ts";
import { ByteBuffer } from "./text/byte-buffer.ts";
import { describeBadByte, Transcoder } from "./text/encoding.ts";
import { encodeText } from "./text/utf8.ts";

/** An input up to this size is kept while it streams, so that its errors get the full explanation. */
const EXPLAINED_BYTES = MB;

/** The scanner sees UTF-8 only, so it cannot know which encoding a bad byte came from. */
export function faultProblem({ problem }: Fault, encoding: string | undefined): Fault["problem"] {
  if (problem.code !== "encoding" || !encoding || encoding === "UTF-8") return problem;
  return { ...problem, message: describeBadByte(0, encoding) };
}

/**
 * Formats bytes that arrive in chunks: in constant memory if the scanner can honour the options,
 * and otherwise at the end. Each piece of output is valid until the next is asked for.
 */
export class ChunkFormatter {
  /** Undefined when the options need the whole input. */
  readonly scanner: Scanner | undefined;
  private readonly options: ResolvedOptions;
  private readonly compile: CompileQuery;
  private readonly warn: Warn | undefined;
  private readonly transcoder = new Transcoder();
  private kept: ByteBuffer | undefined = new ByteBuffer();

  constructor(options: ResolvedOptions, compile: CompileQuery, warn?: Warn) {
    this.warn = warn;
    this.options = options;
    this.compile = compile;
    const layout = plainLayout(options);
    this.scanner = layout && new Scanner({ ...layout, records: options.dialect === "jsonl", allowSurrogates: false });
  }

  *write(chunk: Uint8Array, isLast = false): Generator<Uint8Array> {
    const { scanner } = this;
    const bytes = this.transcoder.push(chunk, isLast);
    if (this.kept && this.kept.length + bytes.length > (scanner ? EXPLAINED_BYTES : LIMITS.indexedBytes)) {
      if (!scanner) throw limitError("indexedBytes");
      this.kept = undefined;
    }
    this.kept?.append(bytes);
    if (!scanner) return;
    yield* scanner.write(bytes);
    if (scanner.fault && !this.kept) throw this.explain(scanner.fault);
  }

  *end(): Generator<Uint8Array> {
    const { scanner, options } = this;
    yield* this.write(new Uint8Array(0), true);
    if (!scanner) {
      yield* formatSource(this.keptSource(), options, this.compile, this.warn);
      return;
    }
    yield* scanner.end();
    if (scanner.fault) throw this.explain(scanner.fault);
    if (options.finalNewline) yield encodeText(options.newline);
  }

  private keptSource(): Source {
    return new Source((this.kept as ByteBuffer).view(), this.transcoder.encoding);
  }

  private explain(fault: Fault): JsonError {
    if (this.kept) return explainFault(this.keptSource(), this.options.dialect, fault);
    return new JsonError([faultProblem(fault, this.transcoder.encoding)]);
  }
}
