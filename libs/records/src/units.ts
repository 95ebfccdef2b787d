import { createRequire } from 'node:module';
import type { MathJsInstance, Unit } from 'mathjs';
import { StepgraphError } from '#problem';

/** Units that engineers use and the library lacks, or has with too few digits. */
const DEFINITIONS = {
  psi: '1 lbf/in^2',
  ksi: '1000 lbf/in^2',
  inHg: '25.4 mmHg',
  Nm: '1 N m',
  kNm: '1 kN m',
  rpm: '1 min^-1',
  mph: '1 mi/h',
  kph: '1 km/h',
  kn: '1.852 km/h',
  d: '1 day',
  yr: '1 year',
  ratio: '1 m/m',
  percent: '0.01 m/m',
  ppm: '0.000001 m/m',
};

const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/[°º]\s*([CFR])\b/g, 'deg$1'],
  [/\b[Dd]eg(?:rees?)?[ _]?(?:C|[Cc]elsius)\b|\bCelsius\b/g, 'degC'],
  [/\b[Dd]eg(?:rees?)?[ _]?(?:F|[Ff]ahrenheit)\b|\bFahrenheit\b/g, 'degF'],
  [/°/g, 'deg'],
  [/μ/g, 'u'],
  [/Ω/g, 'ohm'],
  [/%/g, 'percent'],
  [/metre/g, 'meter'],
  [/(?<=[a-z])[·⋅.](?=[a-z])/gi, ' '],
  [/^1?\s*\//, 'ratio/'],
  [/^1$/, 'ratio'],
];

const LONGEST_UNIT = 60;
/** A double has nearly 16 digits, and the factors of a conversion spoil the last two. */
const TRUSTED_DIGITS = 14;

let library: MathJsInstance | undefined;

function units(): MathJsInstance {
  if (library) return library;
  // The one-file build loads several times faster than the package's thousand modules.
  const math = createRequire(import.meta.url)('mathjs/lib/browser/math.js') as MathJsInstance;
  math.createUnit(DEFINITIONS, { override: true });
  return (library = math);
}

function parse(unit: string): Unit | undefined {
  if (unit.length > LONGEST_UNIT) return undefined;
  const plain = unit
    .trim()
    .replace(/⁻?[¹²³⁴]/g, (power) => `^${power.normalize('NFKC').replace('−', '-')}`)
    .normalize('NFKC');
  const spelt = SPELLINGS.reduce((text, [from, to]) => text.replace(from, to), plain);
  // The library would accept, and then ignore, a number in front.
  if (!/^[a-z(]/i.test(spelt)) return undefined;
  try {
    return units().unit(1, spelt);
  } catch {
    return undefined;
  }
}

function known(unit: string): Unit {
  const parsed = parse(unit);
  if (parsed) return parsed;
  throw new StepgraphError('UNKNOWN_UNIT', `'${unit}' is not a known unit. Write units like kPa, mm, h, °C or km/h.`);
}

export function requireUnit(unit: string): void {
  known(unit);
}

/** `to = from * factor + offset`. */
export interface Conversion {
  readonly factor: number;
  readonly offset: number;
}

export const IDENTITY: Conversion = { factor: 1, offset: 0 };

/** The size of a unit's step, and where its zero lies, in SI units. */
function scaleOf(unit: Unit): { step: number; zero: number } {
  const [first, ...others] = unit.units;
  const alone = first?.power === 1 && others.length === 0;
  return { step: unit.value, zero: alone ? first.unit.offset * unit.value : 0 };
}

export function conversion(from: string, to: string): Conversion {
  if (from === to) return IDENTITY;
  const [source, target] = [known(from), known(to)];
  if (!source.equalBase(target)) {
    throw new StepgraphError(
      'INCOMPATIBLE_UNITS',
      `${from} cannot be converted to ${to}: they measure different things.`,
    );
  }
  const [a, b] = [scaleOf(source), scaleOf(target)];
  return { factor: a.step / b.step, offset: (a.zero - b.zero) / b.step };
}

/** Drops the noise of the arithmetic, so that 32 °F is exactly 0 °C and a reading on a threshold stays on it. */
export function applyConversion(value: number, { factor, offset }: Conversion): number {
  if (factor === 1 && offset === 0) return value;
  const result = value * factor + offset;
  if (result === 0 || !Number.isFinite(result)) return result;
  const exponent = (x: number): number => Math.floor(Math.log10(Math.abs(x)));
  const cancelled = offset === 0 ? 0 : Math.max(0, exponent(offset) + 1 - exponent(result));
  return cancelled >= TRUSTED_DIGITS ? 0 : Number(result.toPrecision(TRUSTED_DIGITS - cancelled));
}

export function convert(value: number, from: string, to: string): number {
  return applyConversion(value, conversion(from, to));
}

/** For stored values, whose units another system may have chosen. */
export function convertIfPossible(value: number, from: string, to: string): number | undefined {
  try {
    return convert(value, from, to);
  } catch (error) {
    if (error instanceof StepgraphError) return undefined;
    throw error;
  }
}
