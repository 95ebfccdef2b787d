/** Controls, line separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]|\p{Emoji_Presentation}/gu;

/** Text from a file, on one line, with nothing left in it that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The same for text whose line breaks and tabs are meant. */
export function printableLines(text: string): string {
  return text.replace(/\r\n/g, '\n').replace(/[^\n\t]+/g, printable);
}

export function formatNumber(value: number): string {
  return (value + 0).toLocaleString('en-US', { maximumFractionDigits: 6 });
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

export type Cell = string | number | undefined;

/** Aligned columns. A column of numbers goes to the right. Without headings there is no first line. */
export function table(headings: readonly string[], rows: readonly (readonly Cell[])[]): string[] {
  const all = headings.length > 0 ? [headings, ...rows] : rows;
  const texts = all.map((row) => row.map(textOf));
  const columns = (all[0] ?? []).map((_, at) => ({
    width: texts.reduce((widest, row) => Math.max(widest, widthOf(row[at])), 0),
    numeric: rows.length > 0 && rows.every((row) => typeof row[at] !== 'string'),
  }));
  const padded = (text: string, at: number): string => {
    const padding = ' '.repeat(columns[at].width - widthOf(text));
    return columns[at].numeric ? padding + text : text + padding;
  };
  return texts.map((row) => row.map(padded).join('  ').trimEnd());
}

function textOf(cell: Cell): string {
  return typeof cell === 'number' ? formatNumber(cell) : printable(cell ?? '');
}

function widthOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, '').replace(WIDE, '  ')].length;
}
