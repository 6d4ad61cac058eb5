/** Code between fences. A zero-width space after each backtick that another follows keeps the text from closing them. */
export const fenced = (code: string): string => `\`\`\`\n${code.replace(/`(?=`)/g, '`\u200b')}\n\`\`\``;

export function inRows<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, row) => items.slice(row * size, (row + 1) * size));
}
