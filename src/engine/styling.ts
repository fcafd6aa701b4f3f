/* The stage that selects and writes: rules, the filter, sorting and every style. */
import type { Document } from "./document.ts";
import type { PrepareScribe } from "./formats/format.ts";
import type { Transcriber } from "./formats/transcriber.ts";
import type { Leak } from "./leak.ts";
import { hidesData } from "./options/resolve.ts";
import type { Format, ResolvedOptions } from "./options/types.ts";
import { type Pieces, Unsurveyed } from "./pieces/pieces.ts";
import type { CompileQuery } from "./query/types.ts";
import type { Outcome } from "./task.ts";
import { ByteBuffer } from "./text/byte-buffer.ts";
import type { Work } from "./work.ts";
import { auditRules, type RuleTally } from "./writer/audit.ts";
import { findCopies } from "./writer/copies.ts";
import { findLeaks } from "./writer/leaks.ts";
import { findLosses } from "./writer/losses.ts";
import { Plan } from "./writer/plan.ts";
import { Writer, type WriterHooks } from "./writer/writer.ts";

/** What writes the formats other than JSON. */
export interface FormatStages {
  scribes: Record<Exclude<Format, "json">, PrepareScribe>;
  Transcriber: typeof Transcriber;
}

export class Styling {
  readonly plan: Plan;
  readonly writer: Writer;
  readonly compile: CompileQuery;
  /** Writes in the writer's place, once a format other than JSON has been prepared. */
  transcriber: Transcriber | undefined;
  private tallies: RuleTally[] = [];
  private leaks: Leak[] = [];

  constructor(pieces: Pieces, options: ResolvedOptions, compile: CompileQuery, hooks?: WriterHooks) {
    this.plan = new Plan(pieces, options, compile);
    this.writer = new Writer(this.plan, hooks);
    this.compile = compile;
  }

  /** Comes before the writing, so that a warning of a secret can come before the secret. */
  *audit({ pieces, copies }: Document): Work<Leak[]> {
    const { options } = this.plan;
    if (this.plan.rules.length === 0) return [];
    this.tallies = yield* auditRules(this.plan);
    this.leaks = yield* findLeaks(this.plan, this.tallies, this.compile);
    if (copies && hidesData(options.rules)) {
      // An alias repeats a string as it is written, so one that is expanded and masked inside counts as masked whole.
      const written = options.expandStrings ? new Plan(pieces, options, this.compile, true) : this.plan;
      this.leaks.push(...(yield* findCopies(written, copies)));
    }
    return this.leaks;
  }

  /** The output, in the format that the options name. Each chunk is valid until the next. */
  *write({ scribes, Transcriber }: FormatStages): Generator<Uint8Array | undefined> {
    const { plan } = this;
    const { to } = plan.options;
    if (to !== "json") this.transcriber = new Transcriber(plan, yield* scribes[to](plan));
    yield* (this.transcriber ?? this.writer).chunks();
  }

  /** Up to about `bytes` of the output, as far as the scan so far and reading `mostRead` let it be known. */
  *preview(bytes: number, mostRead: number): Work<Uint8Array> {
    const known = new ByteBuffer();
    try {
      for (const chunk of this.writer.chunks()) {
        known.append(chunk);
        if (known.length >= bytes || this.plan.pieces.bytesRead > mostRead) break;
        yield;
      }
    } catch (error) {
      if (!(error instanceof Unsurveyed)) throw error;
      known.append(this.writer.unsent);
    }
    return known.view();
  }

  /** `cautions` is the number of warnings from reading the dialect. */
  outcome(cautions: number): Omit<Outcome, "stats" | "warnings"> {
    const { plan, writer, transcriber, tallies, leaks } = this;
    const losses = findLosses(plan, transcriber?.cursor ?? writer, tallies, cautions);
    return {
      ruleCounts: tallies.map(({ matches }) => matches),
      syntax: transcriber ? plan.options.to : writer.syntax,
      losses: [...losses, ...(transcriber?.scribe.losses ?? [])],
      leaks,
    };
  }
}
