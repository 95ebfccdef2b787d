type Column = Uint8Array | Int32Array | Float64Array;

/** A longer copy. */
export function resized<T extends Column>(column: T, length: number): T {
  const longer = new (column.constructor as new (length: number) => T)(length);
  longer.set(column);
  return longer;
}

/** The length that a full column will need if the rest of the file is like the part read, within reason. */
export function projectedLength(length: number, offset: number, fileBytes: number): number {
  const projected = (length * fileBytes * 1.1) / Math.max(offset, 1);
  return Math.ceil(Math.min(Math.max(projected, length * 1.25), length * 8)) + 64;
}
