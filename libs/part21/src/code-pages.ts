import { isAscii } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { StepgraphError } from '#problem';

export type Decoder = (bytes: Buffer) => string;

let loaded: typeof Iconv | undefined;

/** Most files are plain ASCII, so the tables are loaded when first needed. */
export function iconv(): typeof Iconv {
  return (loaded ??= createRequire(import.meta.url)('iconv-lite') as typeof Iconv);
}

export const decodeUtf8: Decoder = (bytes) => bytes.toString('utf8');

/** For an encoding that keeps ASCII as it is. */
export function decoderFor(encoding: string): Decoder {
  return (bytes) => (isAscii(bytes) ? bytes.toString('latin1') : iconv().decode(bytes, encoding, { stripBOM: false }));
}

export function isWide(encoding: string): boolean {
  return /^(utf[-_]?(16|32)|ucs[-_]?[24])/i.test(encoding);
}

/** The user's name for an encoding in lower case. Throws when there is no such encoding. */
export function checkEncoding(encoding: string): string {
  const name = encoding.trim().toLowerCase();
  const probe = "#1=A('+b');";
  const exists: boolean = iconv().encodingExists(name);
  if (exists && (isWide(name) || iconv().decode(Buffer.from(probe), name) === probe)) return name;
  const known = 'utf-8, utf-16le, windows-1250 to windows-1258, iso-8859-1, shift_jis, gbk, big5 or euc-kr';
  throw new StepgraphError('UNKNOWN_ENCODING', `'${encoding}' is not an encoding that stepgraph knows; try ${known}`);
}
