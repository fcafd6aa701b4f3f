/* Finds every problem of a whole input. That cannot pause, so a large input gets a worker of its own for it. */
import { ReadError } from "../engine/diagnose.ts";
import { Document } from "../engine/document.ts";
import { LIMITS } from "../engine/limits.ts";
import { findOffer } from "../engine/offer.ts";
import { hidesData, indentText } from "../engine/options/resolve.ts";
import type { ResolvedOptions } from "../engine/options/types.ts";
import { JsonError } from "../engine/problem.ts";
import type { Source } from "../engine/source.ts";
import { type RoughView, roughView } from "../engine/tolerant/rough.ts";
import { toSource } from "./content.ts";
import type { Content, Findings } from "./protocol.ts";

export interface Inspection extends Findings {
  rough?: RoughView;
}

export function explain(source: Source, options: ResolvedOptions, error: JsonError): Inspection {
  const { problems, unlisted } = error;
  // Rules cannot be matched against broken text, and what they hide must not show.
  const hasView = error instanceof ReadError && !hidesData(options.rules) && source.bytes.length <= LIMITS.repairBytes;
  const indent = indentText(options.indent).trim() ? "  " : indentText(options.indent);
  return {
    problems,
    unlisted,
    offer: findOffer(source, options.dialect, error),
    rough: hasView ? roughView(source.text(), indent, problems) : undefined,
  };
}

/** Every error, or for valid input every warning. The best-effort view comes as a Blob. */
export function inspect(
  content: Content,
  options: ResolvedOptions,
): Findings & { rough?: Blob; faultOffsets?: number[] } {
  const source = toSource(content);
  try {
    return new Document(source, options.dialect).warnings();
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    const { rough, ...findings } = explain(source, options, error);
    return { ...findings, rough: rough && new Blob([rough.text]), faultOffsets: rough?.offsets };
  }
}
