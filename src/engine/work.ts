/** Work that can pause at each step. */
export type Work<Result = void> = Generator<undefined, Result>;

/** For a caller that does not pause. */
export function finish<Result>(work: Generator<unknown, Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
