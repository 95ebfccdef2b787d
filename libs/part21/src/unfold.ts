import { APOSTROPHE, DOT, EXCLAMATION, HASH, MINUS, PLUS, SLASH, STAR, WORD, isLineBreak } from './characters.js';
import { stringEnd } from './literals.js';

const MOST_BREAKS = 4096;
const LAST_WORD = 'END-ISO-10303-21';

function isInToken(byte: number): boolean {
  return WORD[byte] > 0 || byte === DOT || byte === MINUS || byte === PLUS || byte === HASH || byte === EXCLAMATION;
}

/** Whether the token at `offset`, or the one before it, touches a line break with more of a token behind it. */
export function isNearFold(bytes: Buffer, offset: number): boolean {
  const around = bytes.toString('latin1', Math.max(0, offset - 100), offset + 100);
  return /[\w.+#!-][\r\n]+[\w.+-]/.test(around);
}

/**
 * A line break means nothing even inside a token, and some writers fold lines at a fixed column. This gives a copy in
 * which each such break is moved to the end of its token, so that all lines keep their numbers.
 */
export function unfold(source: Buffer): Buffer {
  const bytes = Buffer.from(source);
  for (let at = 0; at >= 0 && at < bytes.length;) {
    if (bytes[at] === APOSTROPHE) {
      at = stringEnd(bytes, at) + 1 || -1;
    } else if (bytes[at] === SLASH && bytes[at + 1] === STAR) {
      at = bytes.indexOf('*/', at + 2, 'latin1') + 1 || -1;
      if (at > 0) at++;
    } else if (isInToken(bytes[at])) {
      const breaks: number[] = [];
      const start = at;
      let end = at;
      for (; (isInToken(bytes[at]) || isLineBreak(bytes[at])) && breaks.length < MOST_BREAKS; at++) {
        if (isLineBreak(bytes[at])) breaks.push(bytes[at]);
        else bytes[end++] = bytes[at];
      }
      bytes.set(breaks, end);
      // Only a line break parts a signature from its keyword.
      if (end - start === LAST_WORD.length && bytes.toString('latin1', start, end).toUpperCase() === LAST_WORD) break;
    } else {
      at++;
    }
  }
  return bytes;
}
