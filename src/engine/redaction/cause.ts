/*
 * A message that may quote hidden text is replaced by the general words for its code. Where those would say too
 * little, as for CSV, a problem can bring its own: a cause, which its author knows to hold none of the document.
 */

export interface Worded {
  message: string;
  cause?: string;
}

export type Wording = string | Worded;

/** Kept apart from the problems, whose fields are public. A copy of a problem has none, which is safe. */
const causes = new WeakMap<object, string>();

/** For a message that quotes nothing, and so is its own cause. */
export function quoteless(message: string): Worded {
  return { message, cause: message };
}

/** For a message that quotes only its subject: `010` in the message is "This number" in the cause. */
export function about(quoted: string, unquoted: string, rest: string): Worded {
  return { message: `${quoted} ${rest}`, cause: `${unquoted} ${rest}` };
}

export function toWorded(wording: Wording): Worded {
  return typeof wording === "string" ? { message: wording } : wording;
}

export function withCause<Problem extends object>(problem: Problem, cause: string | undefined): Problem {
  if (cause !== undefined) causes.set(problem, cause);
  return problem;
}

export function causeOf(problem: object): string | undefined {
  return causes.get(problem);
}
