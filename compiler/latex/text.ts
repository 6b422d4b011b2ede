const SPELLED = new Map([
  ['\\', '\\textbackslash{}'],
  ['^', '\\textasciicircum{}'],
  ['~', '\\textasciitilde{}'],
  ['<', '\\textless{}'],
  ['>', '\\textgreater{}'],
  ['|', '\\textbar{}'],
]);

/** A user's words for LaTeX's text mode, where none of them can act as a command. */
export function escapeText(text: string): string {
  return text
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .replace(/[\\^~<>|{}$&#%_]/g, (character) => SPELLED.get(character) ?? `\\${character}`);
}
