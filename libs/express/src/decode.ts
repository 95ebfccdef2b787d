import { createRequire } from 'node:module';
import { StepgraphError } from '#problem';
import { schemaLimits } from './limits.js';

export function checkSize(bytes: number, name: string): void {
  if (bytes <= schemaLimits.bytes) return;
  throw new StepgraphError(
    'SCHEMA_LIMIT',
    `${name} is larger than the ${schemaLimits.bytes / 2 ** 20} MB that a schema may be`,
  );
}

/** The text of a schema or rules file, however an editor saved it. */
export function decodeText(bytes: Uint8Array, name: string): string {
  checkSize(bytes.length, name);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const wide = wideEncodingOf(buffer);
  if (wide) return legacy().iconv.decode(buffer, wide);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(buffer);
  } catch {
    return legacy().iconv.decode(buffer, codePageOf(buffer));
  }
}

/** By its byte-order mark, or by the zeros beside a first character that is ASCII. */
function wideEncodingOf([a, b, c, d]: Buffer): string | undefined {
  if (a === 0 && b === 0) return 'utf-32be';
  if (c === 0 && d === 0 && (b === 0 || (a === 0xff && b === 0xfe))) return 'utf-32le';
  if (b === 0 || (a === 0xff && b === 0xfe)) return 'utf-16le';
  return a === 0 || (a === 0xfe && b === 0xff) ? 'utf-16be' : undefined;
}

/** Accents stand alone among ASCII letters; other scripts come in runs, which are enough to detect them by. */
function codePageOf(buffer: Buffer): string {
  const runs = buffer.toString('latin1').match(/(?:[\x80-\xff][\x40-\xff]?)+/g) ?? [];
  if (!runs.some((run) => run.length >= 4 && /[\x80-\xff]{3}|[\x81-\x9f].[\x81-\x9f]/s.test(run)))
    return 'windows-1252';
  const { chardet, iconv } = legacy();
  const sample = Buffer.from(runs.slice(0, 2000).join(' '), 'latin1');
  const fits = (name: string): boolean =>
    !/^UTF|^ISO-2022/.test(name) && iconv.encodingExists(name) && !iconv.decode(buffer, name).includes('\ufffd');
  const name = chardet.analyse(sample).find((guess) => fits(guess.name))?.name;
  return name === undefined || name === 'ISO-8859-1' ? 'windows-1252' : name;
}

/** Loaded on demand, since nearly every file is UTF-8 and commands must start fast. */
function legacy(): { iconv: typeof import('iconv-lite'); chardet: typeof import('chardet') } {
  const require = createRequire(import.meta.url);
  return { iconv: require('iconv-lite'), chardet: require('chardet') };
}
