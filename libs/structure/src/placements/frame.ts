import { cross, dot, fromColumns, scaled, type Matrix, type Vector } from './matrix.js';

type Numbers = readonly number[] | null;

/** An axis placement, or a cartesian transformation operator, as the file has it. */
export interface Frame {
  readonly operator: boolean;
  readonly scale: number | null;
  readonly location: Numbers;
  readonly x: Numbers;
  readonly y: Numbers;
  readonly z: Numbers;
}

export interface FrameMatrix {
  readonly matrix: Matrix;
  /** It had no location, or axes that span no space, and defaults took their place. */
  readonly faulty: boolean;
}

/** Below this, what is left of a unit vector is rounding error. */
const PARALLEL = 1e-12;

/** The axes are those of `build_axes` and `base_axis` in ISO 10303-42, with their defaults. */
export function matrixOf(frame: Frame, millimetresPerUnit: number): FrameMatrix {
  const givenZ = unit(frame.z);
  const z = givenZ ?? [0, 0, 1];
  const givenX = squareTo(z, unit(frame.x));
  const x = givenX ?? squareTo(z, [1, 0, 0]) ?? [0, 1, 0];
  const rightHanded = cross(z, x);
  // Only an operator can mirror. Its second axis keeps to the side of the one that is given, by default (0, 1, 0).
  const flat = frame.location?.length === 2;
  const side = frame.operator ? (unit(frame.y) ?? (flat ? rightHanded : ([0, 1, 0] as const))) : rightHanded;
  const y = scaled(rightHanded, dot(side, rightHanded) < -PARALLEL ? -1 : 1);
  const scale = frame.scale !== null && frame.scale > 0 ? frame.scale : 1;
  const origin = scaled(vectorOf(frame.location ?? []), millimetresPerUnit);
  return {
    matrix: fromColumns(scaled(x, scale), scaled(y, scale), scaled(z, scale), origin),
    faulty: !frame.location || (!!frame.z && !givenZ) || (!!frame.x && !givenX) || scale !== (frame.scale ?? 1),
  };
}

function vectorOf([x = 0, y = 0, z = 0]: readonly number[]): Vector {
  return [x, y, z];
}

function unit(ratios: Numbers): Vector | undefined {
  const [x, y, z] = vectorOf(ratios ?? []);
  const length = Math.hypot(x, y, z);
  return length > 0 ? [x / length, y / length, z / length] : undefined;
}

/** The unit vector nearest to `hint` that is square to `axis`. */
function squareTo(axis: Vector, hint: Vector | undefined): Vector | undefined {
  if (!hint) return undefined;
  const along = dot(hint, axis);
  const rest = hint.map((ratio, at) => ratio - along * axis[at]);
  return Math.hypot(...rest) > PARALLEL ? unit(rest) : undefined;
}
