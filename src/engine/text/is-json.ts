/** For a short text, where a scanner would cost more to make than the text does to read. */
export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
