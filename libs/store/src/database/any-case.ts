/**
 * A regular expression for Postgres that matches a text in upper or lower case, with accents composed or not.
 * Which letters `ILIKE`, `~*` and `lower` fold depends on the database's locale, and in the locale C they fold only
 * a to z. So each letter's forms are spelled out.
 */
export function inAnyCase(text: string): string {
  const letters = [...text.normalize()].map((letter) => anyOf(formsOf(letter).map(escaped)));
  // Normalising replaces a few characters outright, so the text is also sought as it stands.
  return anyOf([letters.join(''), escaped(text)]);
}

function anyOf(patterns: readonly string[]): string {
  return `(?:${patterns.join('|')})`;
}

function formsOf(letter: string): string[] {
  const upper = letter.toUpperCase();
  // Greek has another small sigma at the end of a word.
  const atEndOfWord = `a${upper}`.toLowerCase().slice(1);
  const forms = [letter, upper, letter.toLowerCase(), upper.toLowerCase(), atEndOfWord];
  return [...new Set([...forms, ...forms.map((form) => form.normalize('NFD'))])];
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
