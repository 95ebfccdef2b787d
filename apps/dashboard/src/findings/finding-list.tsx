import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { FindingBriefFragment } from '../api/operations.generated.js';
import { findingPath } from '../paths.js';
import { formatNumber } from '../ui/format.js';

interface Props {
  readonly population: string;
  readonly findings: readonly FindingBriefFragment[];
  readonly total?: number;
}

/** The findings on one part or instance. */
export function FindingList({ population, findings, total = 0 }: Props): ReactNode {
  if (findings.length === 0) return null;
  return (
    <ul className="stack close finding-list" aria-label="Findings">
      {findings.map(({ id, rule, message }) => (
        <li key={id} className="notice bad">
          <CircleAlert size={16} />
          <div className="grow">
            <Link className="clip" title={rule} to={findingPath(population, id)}>
              <code>{rule}</code>
            </Link>
            <p className="clamped">{message}</p>
          </div>
        </li>
      ))}
      {total > findings.length && <li className="muted">and {formatNumber(total - findings.length)} more</li>}
    </ul>
  );
}
