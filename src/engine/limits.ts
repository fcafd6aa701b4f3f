export const KB = 1024;
export const MB = 1024 * KB;
export const GB = 1024 * MB;

/** Every limit of the product. docs/limits.md has the same table, and a test compares them. */
export const LIMITS = {
  /** Streamed work. Checkpoints take about a megabyte of memory per gigabyte. */
  inputBytes: 64 * GB,
  outputBytes: 256 * GB,
  /** Input that must be held whole: another dialect, or a stream that is read twice. Also V8's longest string. */
  indexedBytes: 512 * MB,
  /** A piece holds whole values, so one long string makes one long piece. */
  valueBytes: 512 * MB,
  /** To put an object in order, its keys are held, with about 45 bytes more for each. */
  sortedKeys: 50_000_000,
  sortedKeyBytes: GB,
  /** Repair of any number of faults, whose result is held. */
  repairBytes: 128 * MB,
  /** Past that size: the faults, and the text round them that the tolerant reader gets or that is rewritten. */
  fewFaults: 100_000,
  faultyBytes: 64 * MB,
  /** In a text that the tolerant reader must take whole. Each takes up to a kilobyte. */
  departures: 500_000,
  /** The best-effort view of invalid text takes a record for each token. */
  roughBytes: 16 * MB,
  depth: 10_000,
  problems: 1000,
  /** Of one container in a comparison, on each side. Each takes about 100 bytes. */
  unpaired: 5_000_000,
  /** The page keeps the text of each difference that it draws. */
  drawnDifferences: 10_000,
  /** In one piece. Keeps a query such as `$..*..*..*` from filling the memory. */
  matches: 50_000_000,
  /** With its counts written out, so that `(ab){3}` has six. The largest takes about a second to compile. */
  patternCharacters: 200_000,
  /** A row of CSV input is held whole, with its JSON. This also ends the search for a closing quote. */
  rowBytes: 16 * MB,
  /** The cells of a row are held to put them in the order of the columns. So are the names of the columns. */
  writtenRowBytes: 64 * MB,
  /** Six times what a spreadsheet holds. Each takes about a kilobyte, for its name and its type. */
  columns: 100_000,
  /** Of one column's name under `nestKeys`. A name with more stays one key. */
  keyLevels: 100,
  /** The parser takes the text whole, and copies it. */
  yamlBytes: 128 * MB,
  /** The parser's events take up to 250 bytes for an entry, however short its text. */
  yamlEntries: 5_000_000,
  /** The parser recurses, and a worker's stack is smaller than a page's. */
  yamlDepth: 500,
  /** What aliases may make of any input, how much more for each of its bytes, and the most, since it is held. */
  aliasFreeBytes: 16 * MB,
  aliasGrowth: 1000,
  aliasBytes: 512 * MB,
  /** Each is looked at even if another key overrides it, so the size of the result does not bound the work. */
  mergedKeys: 20_000_000,
  /** A key inside such a key is escaped again, which doubles its backslashes at each level. */
  complexKeyBytes: 64 * KB,
  /** The repeated keys of a long object are held, to find names that are free. */
  renamedKeys: 5_000_000,
  /** The table holds about 40 bytes for each row that it sorts, and each distinct text. Also the cells that a search finds. */
  sortedRows: 10_000_000,
  sortedTextBytes: 512 * MB,
  /** Each file of a schema is held with its index. A subschema counts once for each dynamic scope that it is in. */
  schemaBytes: 32 * MB,
  subschemas: 500_000,
  /** For inferred types: the paths that are told apart, and the depth below which a value is `unknown`. */
  typedPaths: 500_000,
  typedDepth: 100,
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

export function describeUnlisted(unlisted: number): string {
  return `and ${formatCount(unlisted)} more, past the limit of ${formatCount(LIMITS.problems)} listed problems`;
}
