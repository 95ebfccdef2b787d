export type Vector = readonly [number, number, number];

/** An affine map as 4 × 4 numbers, row by row. */
export type Matrix = readonly number[];

export const IDENTITY: Matrix = fromColumns([1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 0]);

export function fromColumns(x: Vector, y: Vector, z: Vector, origin: Vector): Matrix {
  // Adding 0 turns -0 into 0.
  return [...[0, 1, 2].flatMap((row) => [x[row] + 0, y[row] + 0, z[row] + 0, origin[row] + 0]), 0, 0, 0, 1];
}

export function originOf(matrix: Matrix): Vector {
  return column(matrix, 3);
}

/** First `inner`, then `outer`. */
export function compose(outer: Matrix, inner: Matrix): Matrix {
  return inner.map((_, at) => {
    const [row, col] = [at - (at % 4), at % 4];
    let sum = 0;
    for (let k = 0; k < 4; k++) sum += outer[row + k] * inner[4 * k + col];
    return sum;
  });
}

/** For axes that are square to each other, which those of placements and transformation operators always are. */
export function invert(matrix: Matrix): Matrix {
  const rows = [0, 1, 2].flatMap((at) => {
    const axis = column(matrix, at);
    const row = scaled(axis, 1 / dot(axis, axis));
    return [...row, -dot(row, originOf(matrix))];
  });
  return [...rows.map((value) => value + 0), 0, 0, 0, 1];
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function scaled([x, y, z]: Vector, factor: number): Vector {
  return [x * factor, y * factor, z * factor];
}

function column(matrix: Matrix, at: number): Vector {
  return [matrix[at], matrix[4 + at], matrix[8 + at]];
}
