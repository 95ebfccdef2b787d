/** Where lines break. */
const WIDTH = 100;

const indent = (text: string): string => `  ${text.replaceAll('\n', '\n  ')}`;
const fits = (text: string): boolean => text.length <= WIDTH && !text.includes('\n');

/** On one line when that fits, else with each part on its own. */
export function block(open: string, parts: readonly string[], close: string, separator = '', pad = ''): string {
  const flat = open + pad + parts.join(`${separator} `) + pad + close;
  return fits(flat) ? flat : `${open}\n${indent(parts.join(`${separator}\n`))}\n${close}`;
}

export function lines(parts: readonly string[]): string {
  return fits(parts.join(' ')) ? parts.join(' ') : parts.join('\n');
}

export function hanging(lead: string, text: string): string {
  return fits(`${lead} ${text}`) || lead.length < 12 ? `${lead} ${text}` : `${lead}\n${indent(text)}`;
}
