/* Tells which of several files is the schema, from the references between them. */
import { SchemaError, type SchemaText } from "./file.ts";
import { fileNameOf, type Links, Resources } from "./resources.ts";

/** Undefined for a file that cannot be read. */
function linksOf(text: SchemaText): Links | undefined {
  try {
    return new Resources(text, [], undefined, () => {}).links();
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

/** With `start` itself. */
function reachedFrom(start: number, targets: number[][]): Set<number> {
  const reached = new Set([start]);
  for (const file of reached) for (const target of targets[file]) reached.add(target);
  return reached;
}

/**
 * The numbers of the files that no other refers to, or only those that they lead back to. There is at least one.
 * The likeliest schema is first, whatever the order of `texts`: the one that leads to the most files, then one
 * that cannot be read, since its references are unknown and its fault must be seen, and then by name.
 */
export function findRoots(texts: SchemaText[]): number[] {
  const links = texts.map(linksOf);
  const byUri = new Map(links.flatMap((each, file) => each?.own.map((uri) => [uri, file] as const) ?? []));
  const byName = new Map(texts.map(({ name }, file) => [fileNameOf(name), file]));
  const targets = links.map(
    (each) => each?.wanted.flatMap((uri) => byUri.get(uri) ?? byName.get(fileNameOf(uri)) ?? []) ?? [],
  );
  const reach = texts.map((_, file) => reachedFrom(file, targets));
  return [...texts.keys()]
    .filter((file) => reach.every((reached, other) => !reached.has(file) || reach[file].has(other)))
    .sort(
      (a, b) =>
        reach[b].size - reach[a].size ||
        Number(!links[b]) - Number(!links[a]) ||
        texts[a].name.localeCompare(texts[b].name, "en"),
    );
}
