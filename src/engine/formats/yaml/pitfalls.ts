/* Valid YAML whose JSON lacks something, or is not what the eye reads. */
import { SCALAR_STYLE, type ScalarEvent } from "js-yaml";
import { formatCount } from "../../limits.ts";
import type { Range } from "../../problem.ts";
import { quoteless } from "../../redaction/cause.ts";
import { isLineBreak, isWhitespace } from "../../text/codes.ts";
import { findOddIndent, ODD_SPACE } from "./explain.ts";
import { hasText, type Parsed } from "./parse.ts";

const ODD_SEPARATOR = new RegExp(`^-${ODD_SPACE.source}|:${ODD_SPACE.source}`);

/** The parser reports no comments. They start at each `#` after a blank that is outside all scalars. */
export function warnOfComments({ text, events, findings }: Parsed): void {
  let [count, eventAt] = [0, 0];
  let first: Range | undefined;
  for (let at = text.indexOf("#"); at >= 0; at = text.indexOf("#", at + 1)) {
    if (at > 0 && !isWhitespace(text.charCodeAt(at - 1))) continue;
    let event = events[eventAt];
    while (event && !(hasText(event) && event.valueEnd > at)) event = events[++eventAt];
    if (event && hasText(event) && event.valueStart <= at) continue;
    const from = at;
    while (at < text.length && !isLineBreak(text.charCodeAt(at))) at++;
    first ??= { from, to: at };
    count++;
  }
  const which = count === 1 ? "this one is" : `all ${formatCount(count)} are`;
  if (first) findings.warn(first, quoteless(`JSON has no comments, so ${which} left out.`));
}

/** Text with no quotes takes in whatever is almost syntax. */
export function checkPlain(
  { text, findings }: Parsed,
  event: ScalarEvent,
  hasOddSpaces: boolean,
  isRoot: boolean,
): void {
  if (event.style !== SCALAR_STYLE.PLAIN || event.valueStart < 0 || (event.fast && !hasOddSpaces)) return;
  const { valueStart: from, valueEnd: to } = event;
  const written = text.slice(from, to);
  if (hasOddSpaces && ODD_SPACE.test(written)) {
    let start = from;
    while (text[start - 1] === " ") start--;
    // From one character earlier, which shows whether the scalar starts its line.
    const cause = findOddIndent(text, Math.max(start - 1, 0), to);
    if (cause) throw findings.error(cause.range, cause.message);
    if (ODD_SEPARATOR.test(written) || ODD_SPACE.test(written[0]))
      findings.warn(
        { from, to },
        quoteless("This has a special space, such as U+00A0, which YAML reads as a part of the text."),
      );
  }
  if (isRoot && /[\r\n]/.test(written))
    findings.warn(
      { from, to },
      quoteless("These lines are read as one string. A key needs a colon and a space after it."),
    );
  else if (/[\r\n] *- /.test(written))
    findings.warn(
      { from, to },
      quoteless("A line of this text starts with a dash. It is indented too far to be an item of a list."),
    );
}
