import { ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useId } from 'react';
import { Link } from 'react-router';

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · stepgraph`;
  }, [title]);
}

interface HeaderProps {
  readonly title: string;
  readonly trail?: { label: string; to: string };
  readonly beside?: ReactNode;
  readonly summary?: ReactNode;
  readonly children?: ReactNode;
}

export function PageHeader({ title, trail, beside, summary, children }: HeaderProps): ReactNode {
  return (
    <header className="page-header">
      <div>
        {trail && (
          <p className="trail">
            <Link to={trail.to}>{trail.label}</Link>
            <ChevronRight size={13} />
          </p>
        )}
        <div className="row">
          <h1>{title}</h1>
          {beside}
        </div>
        {summary && <p className="muted">{summary}</p>}
      </div>
      <div className="row actions">{children}</div>
    </header>
  );
}

interface CardProps {
  readonly title: string;
  readonly note?: ReactNode;
  readonly actions?: ReactNode;
  /** Without padding, for a table or a drawing. */
  readonly flush?: boolean;
  readonly children: ReactNode;
}

export function Card({ title, note, actions, flush, children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {note !== undefined && <span className="muted">{note}</span>}
        {actions && <div className="row actions">{actions}</div>}
      </header>
      {flush ? children : <div className="card-body">{children}</div>}
    </section>
  );
}

/** Terms and their values. One without a value is left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts)
        .filter(([, value]) => value || value === 0)
        .map(([term, value]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

export function Figures({ figures }: { figures: { label: string; value: ReactNode; note?: ReactNode }[] }): ReactNode {
  return (
    <dl className="figures">
      {figures.map(({ label, value, note }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd className="figure">{value}</dd>
          {note && <dd className="muted">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}
