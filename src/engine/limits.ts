export const KB = 1024;
export const MB = 1024 * KB;
export const GB = 1024 * MB;

/** Every limit of the product. docs/limits.md has the same table, and a test compares them. */
export const LIMITS = {
  /** Streamed work. Checkpoints take about a megabyte of memory per gigabyte. */
  inputBytes: 64 * GB,
  outputBytes: 256 * GB,
  /** Work that holds the whole input and an index of it. Also V8's longest string. */
  indexedBytes: 512 * MB,
  /** Sorted or styled output is held in memory while the page shows it. */
  heldOutputBytes: 3 * GB,
  /** Work that holds the input as text, with a record for each token. */
  repairBytes: 128 * MB,
  depth: 10_000,
  problems: 1000,
  /** Keeps a query such as `$..*..*..*` from filling the memory. */
  matches: 50_000_000,
  /** The most that the page puts in an editor; docs/performance.md has the measurement. */
  editableBytes: 16 * MB,
  /** CodeMirror misplaces text past about 1.25 million characters on one line. */
  editableLineLength: 1_100_000,
  /** The clipboard takes its text in one main-thread task, which grows with the size. */
  clipboardBytes: 32 * MB,
  /** Containers that one "expand" command opens in the tree. */
  expandedContainers: 250_000,
  /** Steps to undo, and the memory that the texts before them may take. */
  historySteps: 10_000,
  historyBytes: 512 * MB,
  keptInputBytes: 5 * MB,
} as const;

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

export function formatBytes(bytes: number): string {
  if (bytes < KB) return `${formatCount(bytes)} B`;
  const [unit, name] = bytes < MB ? [KB, "KB"] : bytes < GB ? [MB, "MB"] : [GB, "GB"];
  return `${Number((bytes / unit).toFixed(bytes < 100 * unit ? 1 : 0))} ${name}`;
}

export const LIMIT_MESSAGES = {
  inputBytes: `The input is over the limit of ${formatBytes(LIMITS.inputBytes)}.`,
  outputBytes: `The output is over the limit of ${formatBytes(LIMITS.outputBytes)}. Minify it, or use a smaller indent.`,
  indexedBytes: `Sorting, styles, rules, filters and dialects other than JSON Lines have a limit of ${formatBytes(LIMITS.indexedBytes)} of input. Turn them off to work on this document.`,
  heldOutputBytes: `Sorted or styled output has a limit of ${formatBytes(LIMITS.heldOutputBytes)} on the page. Minify it, or use the command line.`,
  repairBytes: `Repair has a limit of ${formatBytes(LIMITS.repairBytes)} of input.`,
  depth: `Nesting is deeper than the limit of ${formatCount(LIMITS.depth)} levels.`,
  matches: `The query selects more than the limit of ${formatCount(LIMITS.matches)} nodes.`,
  lineBytes: `A line is over the limit of ${formatBytes(LIMITS.indexedBytes)} for --skip-invalid.`,
  stringBytes: `The text is over the limit of ${formatBytes(LIMITS.indexedBytes)} for one JavaScript string. Use createFormatStream.`,
} as const;

export function describeUnlisted(unlisted: number): string {
  return `and ${formatCount(unlisted)} more, past the limit of ${formatCount(LIMITS.problems)} listed problems`;
}
