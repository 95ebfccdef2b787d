import { type ReactNode, useState } from 'react';
import { DistributionDocument, type DistributionFragment, ProbabilityDocument } from '../api/operations.generated.js';
import { useApi } from '../api/queries.js';
import { referenceOf } from '../paths.js';
import { useServer } from '../shell/gate.js';
import { formatNumber, formatProbability, formatRounded, wordsOf } from '../ui/format.js';
import { InstanceLink } from '../ui/links.js';
import { Card, Facts } from '../ui/page.js';
import { Empty, Failure, Loaded } from '../ui/states.js';
import { DeriveDialog } from './dialogs.js';
import { DistributionPlot } from './distribution-plot.js';
import { regionText } from './region-text.js';

export const kindOf = ({ kind, distributionName }: DistributionFragment): string =>
  kind ? wordsOf(kind) : (distributionName ?? 'Of an unknown kind');

export function ProbabilityDetails({ id }: { id: string }): ReactNode {
  const query = useApi(ProbabilityDocument, { id });
  return (
    <Loaded query={query}>
      {({ probability }) => {
        if (!probability) return <Empty title="There is no such probability" />;
        const { name, description, kind, value, namedValue, problem, region, distribution, curve, instance } =
          probability;
        const event = region
          ? `P(${regionText(region, distribution?.unit)})`
          : kind === 'NAMED'
            ? 'Given by name'
            : 'Its value';
        return (
          <Card
            title={name}
            note={<InstanceLink population={referenceOf(probability)} id={instance} />}
            actions={distribution && <DeriveButton distribution={distribution} />}
          >
            <div className="stack">
              {description && <p>{description}</p>}
              {problem && <Failure error={new Error(problem)} />}
              <div>
                <p className="muted">{event}</p>
                <p className="row baseline">
                  <span className="figure large">
                    {value === null ? (namedValue ?? 'None') : formatProbability(value)}
                  </span>
                  {value !== null && value > 1e-12 && value <= 0.5 && (
                    <span className="muted">about 1 in {formatRounded(1 / value, 2)}</span>
                  )}
                </p>
              </div>
              {distribution && <DistributionPlot distribution={distribution} points={curve.nodes} region={region} />}
              {distribution && <DistributionFacts distribution={distribution} />}
            </div>
          </Card>
        );
      }}
    </Loaded>
  );
}

export function DistributionDetails({ id }: { id: string }): ReactNode {
  const query = useApi(DistributionDocument, { id });
  return (
    <Loaded query={query}>
      {({ distribution }) =>
        distribution ? (
          <Card
            title={distribution.name}
            note={<InstanceLink population={referenceOf(distribution)} id={distribution.instance} />}
            actions={<DeriveButton distribution={distribution} />}
          >
            <div className="stack">
              {distribution.description && <p>{distribution.description}</p>}
              {distribution.problem && <Failure error={new Error(distribution.problem)} />}
              <DistributionPlot distribution={distribution} points={distribution.curve.nodes} />
              <DistributionFacts distribution={distribution} />
            </div>
          </Card>
        ) : (
          <Empty title="There is no such distribution" />
        )
      }
    </Loaded>
  );
}

function DistributionFacts({ distribution }: { distribution: DistributionFragment }): ReactNode {
  const { parameters, mean, variance, unit } = distribution;
  const amount = (value: number): string => `${formatRounded(value)} ${unit ?? ''}`;
  return (
    <Facts
      facts={{
        Distribution: [
          kindOf(distribution),
          ...parameters.nodes.map(({ name, value }) => `${name} = ${formatNumber(value)}`),
        ].join(' · '),
        Mean: mean !== null && amount(mean),
        'Standard deviation': variance !== null && amount(Math.sqrt(variance)),
      }}
    />
  );
}

function DeriveButton({ distribution }: { distribution: DistributionFragment }): ReactNode {
  const { canWrite } = useServer();
  const [open, setOpen] = useState(false);
  if (!canWrite || distribution.problem) return null;
  return (
    <>
      <button type="button" className="button small" onClick={() => setOpen(true)}>
        Derive a probability
      </button>
      {open && <DeriveDialog distribution={distribution} onClose={() => setOpen(false)} />}
    </>
  );
}
