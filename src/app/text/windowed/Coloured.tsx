import type { ReactElement } from "react";
import type { Colour } from "../tokens.ts";

/** Text with classes on ranges, which may overlap. It is only ever rendered as text. */
export function Coloured({ text, colours }: { text: string; colours: Colour[] }): ReactElement {
  const edges = [...new Set([0, text.length, ...colours.flatMap(({ from, to }) => [from, to])])].sort((a, b) => a - b);
  const pieces = edges.slice(1).map((to, at) => {
    const from = edges[at];
    const className = colours
      .filter((colour) => colour.from <= from && colour.to >= to)
      .map((colour) => colour.className)
      .join(" ");
    const piece = text.slice(from, to);
    return className ? (
      <span key={from} className={className}>
        {piece}
      </span>
    ) : (
      piece
    );
  });
  return <>{pieces}</>;
}
