import { describe, expect, it } from 'vitest';
import { toJson } from './output.js';
import { describeProgress } from './progress.js';
import { printable, printableLines, table } from './terminal.js';

describe('terminal text', () => {
  it('shows controls instead of sending them', () => {
    expect(printable('a\u001b[2J\n\u009b\u202eü')).toBe('a\\u001b[2J\\u000a\\u009b\\u202eü');
    expect(printableLines('a\r\n\tb\rc')).toBe('a\n\tb\\u000dc');
  });

  it('keeps JSON free of them too, with the same value', () => {
    const text = toJson({ name: '\u009b\u001b', count: 2n ** 60n });
    expect(text).toBe('{"name":"\\u009b\\u001b","count":"1152921504606846976"}');
  });

  it('aligns numbers to the right, and wide characters by their width', () => {
    const rows = [
      ['部品', 1200],
      ['nut', 3],
    ];
    expect(table(['Name', 'N'], rows)).toEqual(['Name      N', '部品  1,200', 'nut       3']);
  });
});

describe('progress', () => {
  const progress = { phase: 'writing', file: 'a', filesDone: 1, filesTotal: 4, bytesTotal: 100 } as const;

  it('gives the rate and the time left', () => {
    expect(describeProgress({ ...progress, bytesDone: 25, instancesWritten: 120_000 }, 60)).toBe(
      '25%, 1 of 4 files, 2,000 instances/s, 3 min left',
    );
  });

  it('guesses no time before anything is written', () => {
    expect(describeProgress({ ...progress, filesTotal: 1, bytesDone: 0, instancesWritten: 0 }, 2)).toBe('0%, reading');
  });
});
