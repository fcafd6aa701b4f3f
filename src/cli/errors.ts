import { getSystemErrorMap } from "node:util";

/** The command was asked for something that it cannot do. */
export class UsageError extends Error {}

export function describeError(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno && getSystemErrorMap().get(errno)?.[1]) || message;
}

/** Trouble with a file, under the name that the user gave it. */
export class FileError extends Error {
  readonly code: string | undefined;

  constructor(path: string, cause: unknown) {
    super(`${path}: ${typeof cause === "string" ? cause : describeError(cause)}`, { cause });
    this.code = (cause as NodeJS.ErrnoException).code;
  }
}

/** For a `catch`: blames `path`, unless another file has been blamed already. */
export function blame(path: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof FileError ? error : new FileError(path, error);
  };
}
