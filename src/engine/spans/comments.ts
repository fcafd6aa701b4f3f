export interface Comment {
  /** With its delimiters. */
  text: string;
  /** Nothing followed it on its line. */
  endsLine: boolean;
}

/** The comments that travel with a node. */
export interface Comments {
  before: Comment[];
  /** Between the key and the value. */
  between: Comment[];
  /** On the value's last line. */
  after: Comment[];
  /** After the last entry of this container. */
  inside: Comment[];
  /** On the lines after the document. */
  below: Comment[];
}

export function noComments(): Comments {
  return { before: [], between: [], after: [], inside: [], below: [] };
}

export function isLineComment({ text }: Comment): boolean {
  return text.startsWith("//");
}
