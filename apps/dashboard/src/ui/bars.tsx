import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { formatNumber } from './format.js';

export interface Bar {
  readonly label: string;
  readonly value: number;
  readonly to: string;
  readonly current?: boolean;
}

/** A bar chart whose rows are links. */
export function Bars({ bars, tone = 'info' }: { bars: readonly Bar[]; tone?: 'info' | 'bad' }): ReactNode {
  const most = Math.max(1, ...bars.map(({ value }) => value));
  return (
    <ul className={`bars bars-${tone}`}>
      {bars.map(({ label, value, to, current }) => (
        <li key={label}>
          <Link to={to} aria-current={current} title={label}>
            <code className="clip">{label}</code>
            <span className="track">
              <span style={{ width: `${(100 * value) / most}%` }} />
            </span>
            <span className="number">{formatNumber(value)}</span>
          </Link>
        </li>
      ))}
    </ul>
  );
}
