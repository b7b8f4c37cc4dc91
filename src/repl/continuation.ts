// Judges a statement that is still being typed. The compiler cannot: to it, unfinished is just wrong.

export const INDENT = "    ";

/** A comment, or a string. One that the text ends in the middle of has no closing group. */
const COMMENT_OR_STRING =
  /#.*|("""|''')(?:\\[\s\S]?|[^\\])*?(?:(\1)|$)|(["'])(?:\\[\s\S]|[^\\\n])*?(?:\3|(?=\n|\\?$))/g;
const COMPOUND_START = /^(?:@|(?:if|while|for|try|with|def|class|async)(?![\w\x80-\uffff])|.*:[ \t]*$)/;

/** The code without comments and with every string emptied. Undefined if it ends inside a long string. */
function outline(source: string): string | undefined {
  let isOpen = false;
  const code = source.replace(COMMENT_OR_STRING, (match, longQuote, closing) => {
    isOpen ||= longQuote !== undefined && closing === undefined;
    return match.startsWith("#") ? " " : '""';
  });
  return isOpen ? undefined : code;
}

export function needsMoreLines(lines: string[]): boolean {
  const code = outline(lines.join("\n"));
  if (code === undefined || code.endsWith("\\")) return true;
  if (code.split(/[([{]/).length > code.split(/[)\]}]/).length) return true;
  return lines.at(-1) !== "" && COMPOUND_START.test(code.split("\n")[0]);
}

/** How the line after these should begin. Two blank lines lead back to the margin. */
export function nextIndentation(lines: string[]): string {
  if (lines.slice(-2).every((line) => line.trim() === "")) return "";
  const depth = Math.floor(lines[lines.length - 1].search(/[^ ]|$/) / INDENT.length);
  const opensBlock = /: *$/.test(outline(lines.join("\n")) ?? "");
  return INDENT.repeat(depth + Number(opensBlock));
}
