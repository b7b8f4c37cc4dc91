/** Removes the indentation that all lines share, so that code can be indented with the JavaScript around it. */
export function dedent(code: string): string {
  if (!/^\s/.test(code)) return code;
  const lines = code.split("\n");
  let margin: string | undefined;
  for (const line of lines) {
    const indentSize = line.search(/[^ \t\r]/);
    if (indentSize < 0) continue;
    margin ??= line.slice(0, indentSize);
    while (!line.startsWith(margin)) margin = margin.slice(0, -1);
  }
  const size = margin?.length ?? 0;
  return size === 0 ? code : lines.map((line) => line.slice(size)).join("\n");
}
