import { posix } from 'node:path';

const STEP_EXTENSION = /\.(stp|step|p21|stpz)(\.(gz|zip))?$/i;

/** The text that names a STEP file, if one does. A drawing or a native CAD file is no part of the structure. */
export function stepFileAmong(names: readonly unknown[]): string | undefined {
  return names
    .flatMap((name) => (typeof name === 'string' ? name.trim() : []))
    .find((name) => STEP_EXTENSION.test(name));
}

/**
 * The names under which a file that `referrer` mentions would have been imported, best first: its path taken from the
 * referrer's folder, then its bare name in that folder. They are only ever looked up among the populations.
 */
export function populationNamesFor(referrer: string, file: string, folder?: string | null): string[] {
  const slashed = (path: string): string => path.replaceAll('\\', '/');
  const stem = slashed(file).replace(STEP_EXTENSION, '');
  const paths = [posix.join(slashed(folder ?? ''), stem), stem, posix.basename(stem)];
  return [...new Set(paths.map((path) => posix.join(posix.dirname(referrer), path)))];
}

/** Files written on Windows often spell a name in another case. */
export function foldName(name: string): string {
  return name.normalize('NFC').toLowerCase();
}
