/* The patterns of match() and search() are I-Regexp (RFC 9485), a subset of JavaScript's. */

const PIECE = /\\[pP]\{[A-Z][a-z]?\}|\\.|\(\?|[*+?}]\?|./gsu;
const ALLOWED_ESCAPE = /^\\(?:[pP]\{|[()*+\-.?[\\\]^nrt{|}])/;

/** Undefined for a pattern that is not I-Regexp, which the RFC says matches nothing. */
export function compilePattern(pattern: string, isWhole: boolean): RegExp | undefined {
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
      source += piece === "." ? "[^\\n\\r]" : piece;
    }
  }
  try {
    const anywhere = new RegExp(source, "u");
    return isWhole ? new RegExp(`^(?:${source})$`, "u") : anywhere;
  } catch {
    return undefined;
  }
}
