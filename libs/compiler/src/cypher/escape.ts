/** The one place where names and values become Cypher text. */
import type { Scalar } from './code.js';

/** Words that read badly, or don't parse, as a variable. */
const RESERVED = new Set(
  `all and any as asc by call case collect contains count create delete desc distinct else end ends exists false finish
   in inf infinity is limit match merge nan none normalize not null optional or order reduce remove return set single
   skip starts then trim true union unwind use when where with xor yield`.split(/\s+/),
);

/** A label, a relationship type or a property key. */
export function escapeName(name: string): string {
  if (/^[A-Za-z_]\w*$/.test(name)) return name;
  if (/[`\\]/.test(name)) throw new Error(`'${name}' can't be a name in the graph`);
  return `\`${name}\``;
}

export function variableSpelling(hint: string): string {
  const word = hint.replace(/\W/g, '_').replace(/^[\d_]+/, '') || 'value';
  return RESERVED.has(word) ? `${word}_` : word;
}

export function escapeScalar(value: Scalar, float = false): string {
  if (typeof value === 'string') return escapeString(value);
  if (typeof value !== 'number') return String(value);
  if (!float && Number.isSafeInteger(value)) return String(value);
  const digits = Object.is(value, -0) ? '-0' : String(value).replace('e+', 'e');
  return /[.e]/.test(digits) ? digits : `${digits}.0`;
}

function escapeString(text: string): string {
  const escaped = text.replace(/['\\\p{Cc}]/gu, (character) => {
    if (character === "'" || character === '\\') return `\\${character}`;
    return { '\n': '\\n', '\r': '\\r' }[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
  return `'${escaped}'`;
}
