import { ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { type CheckSummaryFragment, StartCheckDocument } from '../api/operations.generated.js';
import { useChange } from '../api/queries.js';
import { isOver, useJob } from '../populations/jobs.js';
import type { Population } from '../populations/population-layout.js';
import { useServer } from '../shell/gate.js';
import { CheckBadge } from '../ui/badges.js';
import { Dialog } from '../ui/controls.js';
import { formatDuration, formatNumber, formatTime } from '../ui/format.js';
import { Card } from '../ui/page.js';
import { Empty } from '../ui/states.js';

export function CheckButton({ population }: { population: Population }): ReactNode {
  const { canWrite } = useServer();
  const start = useChange(StartCheckDocument);
  const { data: job, error: lost } = useJob(start.data?.startCheck.id);
  const busy = start.isPending || (start.isSuccess && !lost && !(job && isOver(job)));
  const error = start.error ?? lost ?? (job?.state === 'FAILED' ? new Error(job.error?.message) : null);
  if (!canWrite) return null;
  return (
    <>
      <button
        type="button"
        className={`button small ${population.latestCheck ? '' : 'primary'}`}
        aria-disabled={busy}
        onClick={() => busy || start.mutate({ population: population.reference })}
      >
        {busy && <span className="spinner" />}
        {busy
          ? `Checking ${Math.round(100 * (job?.progress.fraction ?? 0))}%`
          : population.latestCheck
            ? 'Check again'
            : 'Check now'}
      </button>
      {error && <Dialog title="The check failed" error={error} onClose={start.reset} />}
    </>
  );
}

export function CheckCard({ check, action }: { check: CheckSummaryFragment | null; action: ReactNode }): ReactNode {
  return (
    <Card title="Latest check" actions={action}>
      {check ? (
        <Summary check={check} />
      ) : (
        <Empty icon={ShieldCheck} title="This revision has not been checked">
          A check runs the rules of its schema on the graph.
        </Empty>
      )}
    </Card>
  );
}

function Summary({ check }: { check: CheckSummaryFragment }): ReactNode {
  const { total, cypher, memory, notApplicable, errors } = check.rules;
  const shares = [
    ['cypher', 'Run as Cypher', cypher],
    ['memory', 'Run in memory', memory],
    ['errors', 'Without a verdict', errors],
    ['idle', 'No instance to apply to', notApplicable],
  ] as const;
  return (
    <div className="stack close">
      <div className="row">
        <CheckBadge check={check} />
        <span className="muted">
          {formatNumber(total)} rules · {formatDuration(check.durationMs)} · {formatTime(check.startedAt)}
        </span>
      </div>
      <div className="meter" aria-hidden>
        {shares.map(
          ([share, , count]) =>
            count > 0 && <span key={share} className={`share-${share}`} style={{ flexGrow: count }} />,
        )}
      </div>
      <ul className="legend">
        {shares.map(([share, label, count]) => (
          <li key={share}>
            <span className={`swatch share-${share}`} />
            <span className="grow">{label}</span>
            <span className="number">{formatNumber(count)}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
