/* Whether the keys of an object are data, such as ids, rather than names that a program would spell out. */

/** `17`, a UUID or a hash, a date, `cus_9s6XKzkNRiz8`, an email address, and a URL or a path. */
const ID = new RegExp(
  [
    /-?\d+(?:\.\d+)*/,
    /(?=.*\d)[\da-fA-F]{8}[\da-fA-F-]{4,}/,
    /\d{4}-\d\d(?:-\d\d(?:[T ][\d:.+Z-]+)?)?/,
    /[A-Za-z]{1,12}(?:[-_:#]\d{3,}|\d{4,})/,
    /[a-z]{2,8}_(?=.*\d)(?=.*[A-Z])[A-Za-z\d]{12,}/,
    /(?=(?:\D*\d){3})[A-Z][A-Z\d]{8,}/,
    /(?=(?:.*?\d+[A-Za-z]){2})[\w-]{10,64}/,
    /[^\s@]+@[^\s@]+\.\w+/,
    /(?:\w+:\/)?\/\S*/,
  ]
    .map(({ source }) => `^(?:${source})$`)
    .join("|"),
);
const LONGEST_ID = 200;
/** `u1` and `item-2`. Names such as `line1` look the same, so there must be more to go by. */
const NUMBERED = /^([A-Za-z]{1,12}[-_:# ]?)\d+$/;
const MANY_NUMBERED = 8;
/** So many keys whose values are all objects with the same keys are a dictionary, however they are spelt. */
const MANY_ALIKE = 20;

export function isId(key: string): boolean {
  return key.length <= LONGEST_ID && ID.test(key);
}

/** `areAlike` if the values are all objects with the same keys. */
export function areIds(keys: string[], areAlike: boolean): boolean {
  if (keys.length === 0) return false;
  if (keys.every(isId)) return keys.length > 1 || keys[0].length > 3 || areAlike;
  const stems = new Set(keys.map((key) => NUMBERED.exec(key)?.[1]));
  const isNumbered = stems.size === 1 && !stems.has(undefined);
  if (isNumbered) return keys.length >= (areAlike ? 2 : MANY_NUMBERED);
  return areAlike && keys.length >= MANY_ALIKE;
}
