import { decoderFor } from './code-pages.js';

/** All that is not itself in a string: a doubled apostrophe, a control directive, or a stray backslash. */
const SPECIAL =
  /''?|\\\\|\\S\\[ -~]|\\P[A-I]\\|\\X\\[\da-f]{2}|\\X[24]\\[\da-f]*\\X0\\(?:\\X2\\d[c-f][\da-f]*\\X0\\)?|\\[NF]\\|\\/gi;
const LONE_SURROGATE = /\p{Surrogate}/u;

function codePoints(directive: string): string | undefined {
  const width = directive[2] === '2' ? 4 : 8;
  // Some exporters give each half of a surrogate pair a directive of its own.
  const hex = directive.replace(/\\X[024]\\/gi, '');
  if (hex.length % width !== 0) return undefined;
  const units = Buffer.alloc(hex.length / 2);
  let length = 0;
  for (let at = 0; at < hex.length; at += width) {
    const code = parseInt(hex.slice(at, at + width), 16);
    if (code > 0x10ffff) return undefined;
    length += units.write(String.fromCodePoint(code), length, 'utf16le');
  }
  const text = units.toString('utf16le', 0, length);
  return LONE_SURROGATE.test(text) ? undefined : text;
}

/** The value of the text between a string's apostrophes. What is no valid directive stays, and is told to `onStray`. */
export function decodeDirectives(written: string, onStray?: () => void): string {
  let part = 1;
  const pattern = new RegExp(SPECIAL);
  const pieces: string[] = [];
  let decoded = '';
  let done = 0;

  const meaning = (match: string): string | undefined => {
    // A lone apostrophe is the second of a pair that an exporter wrote after \S\.
    if (match[0] === "'") return match.slice(1);
    switch (match[1]) {
      case '\\':
        return '\\';
      case 'S': {
        const code = match.charCodeAt(3) + 128;
        return part === 1 ? String.fromCharCode(code) : decoderFor(`iso-8859-${part}`)(Buffer.of(code));
      }
      case 'P':
        if (match[2] > 'I') return undefined;
        part = match.charCodeAt(2) - 64;
        return '';
      case 'X':
        return match[2] === '\\' ? String.fromCharCode(parseInt(match.slice(3), 16)) : codePoints(match);
      case 'N':
      case 'F':
        return '';
      default:
        return undefined;
    }
  };

  for (let match = pattern.exec(written); match; match = pattern.exec(written)) {
    const value = meaning(match[0]);
    if (value === undefined) {
      onStray?.();
      if (match[0][1] !== 'X') pattern.lastIndex = match.index + 1;
      continue;
    }
    pieces.push(written.slice(done, match.index), value);
    done = pattern.lastIndex;
    if (pieces.length > 4096) decoded += pieces.splice(0).join('');
  }
  return decoded + pieces.join('') + written.slice(done);
}

function hex(code: number, width: number): string {
  return code.toString(16).toUpperCase().padStart(width, '0');
}

/** The text between a string's apostrophes, in the basic alphabet that every edition reads. */
export function encodeDirectives(value: string): string {
  if (/^[ -&(-[\]-~]*$/.test(value)) return value;
  return value.replace(/['\\]|[^ -~\u{10000}-\u{10ffff}]{1,4096}|[\u{10000}-\u{10ffff}]{1,4096}/gu, (run) => {
    if (run === "'" || run === '\\') return run + run;
    const codes = Array.from(run, (character) => (LONE_SURROGATE.test(character) ? 0xfffd : character.codePointAt(0)!));
    const width = codes[0] > 0xffff ? 8 : 4;
    return `\\X${width / 2}\\${codes.map((code) => hex(code, width)).join('')}\\X0\\`;
  });
}
