import { formatBytes, formatCount, KB, LIMITS } from "../limits.ts";

/** How an input is divided. Tests make these tiny. */
export interface Sizes {
  /** Up to this, the tolerant reader takes the whole text: even dense faults need under a second. */
  wholeBytes: number;
  /** Up to this, it does so too where a window had to guess among few faults, since the whole text is better evidence. */
  rereadBytes: number;
  /** A fault may show this long after its cause, so a window starts this far before it. */
  behindBytes: number;
  /** A window is read this far past its cut, to judge the faults before that. */
  aheadBytes: number;
  /** What the scanner or the lane takes in one step, and a window at most where faults are dense. */
  stepBytes: number;
  /** Over this, the faults must be few and local. */
  denseBytes: number;
}

export const SIZES: Sizes = {
  wholeBytes: 256 * KB,
  rereadBytes: LIMITS.editableBytes,
  behindBytes: 2 * KB,
  aheadBytes: KB,
  stepBytes: 128 * KB,
  denseBytes: LIMITS.repairBytes,
};

export const NOT_FEW = `Over ${formatBytes(LIMITS.repairBytes)} of input, faults are listed and mended up to a limit of ${formatCount(LIMITS.fewFaults)}, in ${formatBytes(LIMITS.faultyBytes)} of the text. This input passes it here.`;
export const NOT_COUNTED = `Past the listed errors, the search has a limit of ${formatCount(LIMITS.fewFaults)} irregular ones, in ${formatBytes(LIMITS.faultyBytes)} of the text. It stopped here.`;
export const NOT_LOCAL = `Over ${formatBytes(LIMITS.repairBytes)} of input, each fault must be mended from the text near it, and one from here on cannot be.`;
