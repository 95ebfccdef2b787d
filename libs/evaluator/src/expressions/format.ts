/** FORMAT of ISO 10303-11, 15.9. Null for a format that it does not define. */
export function formatNumber(value: number, format: string): string | null {
  if (format === '') return formatNumber(value, Number.isInteger(value) ? '7I' : '10E');
  const symbolic = /^([+-]?)(0?)(\d{1,3})?(?:\.(\d{1,2}))?([IFE])$/.exec(format);
  if (!symbolic) return format.includes('#') ? picture(value, format) : null;
  const [, signMode, zeros, width = '0', decimals, type] = symbolic;
  const digits = digitsOf(Math.abs(value), type, decimals === undefined ? undefined : Number(decimals), Number(width));
  const sign = value < 0 ? '-' : signMode === '+' ? '+' : '';
  return zeros ? sign + digits.padStart(Number(width) - sign.length, '0') : (sign + digits).padStart(Number(width));
}

function digitsOf(magnitude: number, type: string, decimals: number | undefined, width: number): string {
  if (type === 'I') return BigInt(Math.round(magnitude)).toString();
  if (type === 'F') return magnitude.toFixed(decimals ?? 2);
  // A sign, a digit, a point and a four-character exponent take seven places of the width.
  const [mantissa, exponent] = magnitude.toExponential(decimals ?? Math.min(Math.max(width - 7, 1), 99)).split('e');
  return `${mantissa}E${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
}

/** `#` is a digit. Of `.` and `,` the later one is the decimal mark, but commas alone group thousands. */
function picture(value: number, format: string): string {
  const comma = format.lastIndexOf(',');
  const point = format.lastIndexOf('.');
  const mark = point < 0 ? format.length : Math.max(comma, point);
  const [before, after] = [format.slice(0, mark), format.slice(mark)];
  const [whole, fraction = ''] = Math.abs(value)
    .toFixed(Math.min(after.split('#').length - 1, 99))
    .split('.');
  const decorate = (symbol: string): string => {
    if (symbol === '+') return value < 0 ? '-' : '+';
    return '-()'.includes(symbol) && value >= 0 ? ' ' : symbol;
  };
  const wholeDigits = [...(value < 0 && !/[-+(]/.test(format) ? '-' : ''), ...whole];
  const firstDigit = before.indexOf('#');
  const left = [...before].reverse().map((symbol, fromRight) => {
    if (before.length - 1 - fromRight === firstDigit) return wholeDigits.splice(0).join('') || ' ';
    if (symbol === '#') return wholeDigits.pop() ?? ' ';
    return '.,'.includes(symbol) && !/\d/.test(wholeDigits.join('')) ? ' ' : decorate(symbol);
  });
  const fractionDigits = [...fraction];
  const right = [...after].map((symbol) => (symbol === '#' ? (fractionDigits.shift() ?? '0') : decorate(symbol)));
  return left.reverse().join('') + right.join('');
}
