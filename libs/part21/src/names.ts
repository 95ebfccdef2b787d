import { WORD } from './characters.js';
import type { Cursor } from './cursor.js';
import { LIMITS } from './limits.js';

const CACHE_SIZE = 4096;

/** Gives each keyword and enumeration item a number, without making a string each time that it is met. */
export class Names {
  readonly list: string[] = [];
  private readonly indexes = new Map<string, number>();
  private readonly cache = new Int32Array(CACHE_SIZE).fill(-1);

  /** Reads the word at the cursor. Its first byte is taken as it is, since it may be `!`. */
  read(cursor: Cursor): number {
    const { bytes, offset: start } = cursor;
    let hash = WORD[bytes[start]];
    let end = start + 1;
    for (let lower; (lower = WORD[bytes[end]]) > 0; end++) hash = (Math.imul(hash, 31) + lower) | 0;
    cursor.offset = end;
    const place = (hash ^ (hash >>> 15)) & (CACHE_SIZE - 1);
    const cached = this.cache[place];
    if (cached >= 0 && this.list[cached].length === end - start) {
      const name = this.list[cached];
      let at = start;
      while (at < end && WORD[bytes[at]] === name.charCodeAt(at - start)) at++;
      if (at === end) return cached;
    }
    return (this.cache[place] = this.add(cursor, start, end));
  }

  private add(cursor: Cursor, start: number, end: number): number {
    if (end - start > LIMITS.wordBytes) throw cursor.overLimit(`a name may have ${LIMITS.wordBytes} characters`, start);
    const name = cursor.text(start, end).toLowerCase();
    let index = this.indexes.get(name);
    if (index === undefined) {
      index = this.list.push(name) - 1;
      if (index === LIMITS.names) throw cursor.overLimit(`a file may have ${LIMITS.names} different names`, start);
      this.indexes.set(name, index);
    }
    return index;
  }
}
