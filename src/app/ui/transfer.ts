/* What a paste or a drop brings. */

/**
 * The files that are meant, if any. An office program adds a picture of the text that it copies,
 * and a file manager adds the name or the path of its file as text.
 */
export function filesOf(data: DataTransfer | null): File[] {
  const files = [...(data?.files ?? [])];
  const text = files.length > 0 ? data?.getData("text/plain").trim() : "";
  if (!text) return files;
  const lines = text.split(/[\r\n]+/, files.length + 1);
  const isName = (line: string): boolean =>
    files.some(({ name }) => [name, encodeURIComponent(name)].some((spelling) => line.endsWith(spelling)));
  return lines.every(isName) || !files.every(({ type }) => type.startsWith("image/")) ? files : [];
}

/** A folder comes as a file that cannot be read, or as an empty one. */
export function foldersOf(data: DataTransfer | null): string[] {
  const entries = [...(data?.items ?? [])].map((item) => item.webkitGetAsEntry());
  return entries.flatMap((entry) => (entry?.isDirectory ? [entry.name] : []));
}
