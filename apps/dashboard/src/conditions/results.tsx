import type { ReactNode } from 'react';
import type { AssignmentFragment, Logical } from '../api/operations.generated.js';
import { Badge, type Tone } from '../ui/badges.js';

/** Not red and green: whether TRUE is good news depends on the condition. */
const TONES: Record<Logical, Tone> = { TRUE: 'info', FALSE: 'plain', UNKNOWN: 'warn' };

export function ResultBadge({ result }: { result?: Logical }): ReactNode {
  if (!result) return <span className="muted unevaluated">not evaluated</span>;
  return <span className={`badge result ${TONES[result]}`}>{result}</span>;
}

/** The conditions on a part, with their latest results. */
export function AssignmentBadges({
  assignments,
}: {
  assignments: { totalCount: number; nodes: AssignmentFragment[] };
}): ReactNode {
  const { nodes, totalCount } = assignments;
  return (
    <>
      {nodes.map(({ condition, latestEvaluation }, index) => (
        <Badge key={index} tone={latestEvaluation ? TONES[latestEvaluation.result] : 'plain'} title={condition?.name}>
          <span className="clip">{condition?.name}</span>
          {latestEvaluation && <b className="result">{latestEvaluation.result}</b>}
        </Badge>
      ))}
      {totalCount > nodes.length && <Badge title="More conditions">+{totalCount - nodes.length}</Badge>}
    </>
  );
}
