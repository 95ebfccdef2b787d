import { distance } from 'fastest-levenshtein';

/** A sentence to end a message with, or nothing when no candidate is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  let nearest: string | undefined;
  let least = Math.min(4, Math.max(2, Math.floor(name.length / 3))) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= least) continue;
    const edits = distance(name, candidate);
    if (edits < least && edits < name.length) [nearest, least] = [candidate, edits];
  }
  return nearest === undefined ? '' : `. Did you mean '${nearest}'?`;
}
