/* The patterns of match() and search() are I-Regexp (RFC 9485). JavaScript, of which it is a subset, says which are valid. */
import { checkSize, programOf } from "../text/linear-pattern.ts";
import type { CompilePattern } from "./types.ts";

const PIECE = /\\[pP]\{[A-Z][a-z]?\}|\\.|\(\?|[*+?}]\?|./gsu;
const ALLOWED_ESCAPE = /^\\(?:[pP]\{|[()*+\-.?[\\\]^nrt{|}])/;

/** Undefined for a pattern that is not I-Regexp. */
function toNative(pattern: string): RegExp | undefined {
  let source = "";
  let inClass = false;
  for (const [piece] of pattern.matchAll(PIECE)) {
    if (piece[0] === "\\") {
      if (!ALLOWED_ESCAPE.test(piece)) return undefined;
      source += piece === "\\-" && !inClass ? "-" : piece;
    } else if (inClass) {
      inClass = piece !== "]";
      source += piece;
    } else {
      // Lookaround and lazy quantifiers.
      if (piece.length === 2 && piece[1] === "?") return undefined;
      inClass = piece === "[";
      // Captures have a limit, past which a valid pattern would seem invalid.
      source += piece === "(" ? "(?:" : piece;
    }
  }
  try {
    return new RegExp(source, "u");
  } catch {
    return undefined;
  }
}

/**
 * Undefined for a pattern that is not I-Regexp, which the RFC says matches nothing. Throws a `JsonError` for one
 * that is too large.
 */
export function compilePattern(pattern: string, isWhole: boolean): ReturnType<CompilePattern> {
  checkSize(pattern.length, 0);
  if (!toNative(pattern)) return undefined;
  const program = programOf(pattern);
  return { test: (text) => (isWhole ? program.testExact(text) : program.test(text)) };
}
