/** A derived or inverse value, which comes as JSON, in the notation of the explicit ones beside it. */
export function valueText(value: unknown): string {
  if (value === null || value === undefined) return '?';
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'string') return `'${value.replaceAll("'", "''")}'`;
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return `(${value.map(valueText).join(', ')})`;
  if ('instance' in value && typeof value.instance === 'string') return `#${value.instance}`;
  const members = Object.entries(value).map(([name, member]) => `${name}: ${valueText(member)}`);
  return `{${members.join(', ')}}`;
}
