/* Recursion with no call stack, since 10,000 levels would overflow it. */
import type { Work } from "./work.ts";

/** It yields another task to call it, and gets that task's result back. Undefined is a chance to pause. */
export type Task<Result = void> = Generator<Task<unknown> | undefined, Result, unknown>;

export function* drive<Result>(task: Task<Result>): Work<Result> {
  const stack: Task<unknown>[] = [task];
  for (let result: unknown; ; ) {
    const { done, value } = stack[stack.length - 1].next(result);
    result = done ? value : undefined;
    if (done) stack.pop();
    else if (value) stack.push(value);
    else yield;
    if (stack.length === 0) return result as Result;
  }
}
