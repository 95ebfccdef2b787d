import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findPackageRoot(): string {
  let folder = import.meta.dirname;
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

/** The folder that holds `cypher/` and `dist/`, whether this runs from its source or from the build. */
export const PACKAGE_ROOT = findPackageRoot();

const texts = new Map<string, string>();

/** The text of `cypher/NAME.cypher`, as in `loadCypher('structure/bom')`. */
export function loadCypher(name: string): string {
  let text = texts.get(name);
  if (text === undefined) {
    text = readFileSync(join(PACKAGE_ROOT, 'cypher', `${name}.cypher`), 'utf8');
    texts.set(name, text);
  }
  return text;
}
