/** The properties that may hold part of the value of the slot with this key. */
export interface SlotNames {
  readonly value: string;
  readonly raw: string;
  readonly size: string;
  readonly typeOf: string;
  readonly types: string;
  readonly starts: string;
  /** `_offsets_k` for level 1, the innermost. */
  offsets(level: number): string;
  readonly relationship: string;
}

/** The relationship of a reference that rules don't follow. Its `attribute` is the slot's key. */
export const REFERS_TO = '_REFERS_TO';
export const PARAMETER_COUNTS = '_parameters';

const known = new Map<string, SlotNames>();
/** Positional keys come from files, so a server could meet any number of them. */
const KEPT = 20_000;

export function namesOf(key: string): SlotNames {
  let names = known.get(key);
  if (!names) {
    names = {
      value: key,
      raw: `_raw_${key}`,
      size: `_size_${key}`,
      typeOf: `_typeof_${key}`,
      types: `_types_${key}`,
      starts: `_starts_${key}`,
      offsets: (level) => `_offsets${level > 1 ? level : ''}_${key}`,
      relationship: key.toUpperCase(),
    };
    if (known.size === KEPT) known.clear();
    known.set(key, names);
  }
  return names;
}

/** Whether a node's property is one that encoding its values gives it. */
export function isValueProperty(name: string): boolean {
  return /^[^_]|^_(raw|size|typeof|types|starts|offsets\d*)_|_\d+$|^_(parameters|search)$/.test(name);
}
