/* For `inlineLimit`: follows a writer that puts a subtree on one line, and keeps only which containers fit. */
import { ByteBuffer } from "../text/byte-buffer.ts";
import { countCharacters } from "../text/position.ts";
import type { Frame } from "./frame.ts";
import type { Printer } from "./printer.ts";

export class Tape {
  /** For each container, in order: 1 if it fits on a line. */
  readonly fits = new ByteBuffer();
  private readonly out: Printer;
  private counted = 0;
  private countedTo = 0;

  constructor(out: Printer) {
    this.out = out;
  }

  /** All that have been written. */
  get characters(): number {
    this.counted += countCharacters(this.out.bytes, this.countedTo, this.out.length);
    this.countedTo = this.out.length;
    return this.counted;
  }

  /** Throws the text away. */
  wind(): void {
    this.counted = this.characters;
    this.out.length = this.countedTo = 0;
  }

  open(frame: Frame): void {
    frame.ordinal = this.fits.length;
    this.fits.push(0);
    frame.startCharacters = this.characters;
    frame.startBreaks = this.out.breaks;
  }

  close({ pen, isObject, ordinal, startCharacters, startBreaks }: Frame, isEmpty: boolean): void {
    const { out } = this;
    if (this.characters - startCharacters <= pen.inlineLimit && out.breaks === startBreaks)
      this.fits.bytes[ordinal] = 1;
    // This one will have line breaks, so no container around it fits either.
    else if ((isObject ? pen.objects : pen.arrays) === "expanded" && (!isEmpty || pen.expandEmpty)) out.breaks++;
  }
}
