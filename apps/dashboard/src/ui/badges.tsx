import { CircleAlert, CircleCheck, CircleDashed, CircleHelp, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CheckStatusFragment } from '../api/operations.generated.js';
import { countOf } from './format.js';

export type Tone = 'good' | 'bad' | 'warn' | 'info' | 'plain';

export function Badge(props: { tone?: Tone; icon?: LucideIcon; title?: string; children: ReactNode }): ReactNode {
  const { tone = 'plain', icon: Icon, title, children } = props;
  return (
    <span className={`badge ${tone}`} title={title}>
      {Icon && <Icon size={12} strokeWidth={2.4} />}
      {children}
    </span>
  );
}

export function FindingsBadge({ count }: { count?: number | null }): ReactNode {
  if (!count) return null;
  return (
    <Badge tone="bad" icon={CircleAlert}>
      {countOf(count, 'finding')}
    </Badge>
  );
}

/** A check in which some rule had no verdict never reads as passed. */
export function CheckBadge({ check }: { check: CheckStatusFragment | null }): ReactNode {
  if (!check) return <Badge icon={CircleDashed}>Not checked</Badge>;
  const { verdict, findingCount } = check;
  return (
    <span className="row close">
      <FindingsBadge count={findingCount} />
      {verdict === 'PASSED' && (
        <Badge tone="good" icon={CircleCheck}>
          Passed
        </Badge>
      )}
      {verdict === 'INCOMPLETE' && (
        <Badge tone="warn" icon={CircleHelp}>
          Incomplete
        </Badge>
      )}
    </span>
  );
}
