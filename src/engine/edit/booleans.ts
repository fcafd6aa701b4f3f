export const BOOLEAN = /^(?:true|false)$/i;

/** `false` in the case of `like`, if that is a boolean too: `FALSE` for `TRUE`, and `False` for `True`. */
export function booleanLike(typed: string, like: string): string {
  if (!BOOLEAN.test(like)) return typed;
  const word = typed.toLowerCase();
  if (like === like.toLowerCase()) return word;
  return like === like.toUpperCase() ? word.toUpperCase() : word[0].toUpperCase() + word.slice(1);
}
