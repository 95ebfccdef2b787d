import { ArrowRight, Equal, GitCompareArrows } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  DiffDocument,
  type DiffQuery,
  PopulationNamesDocument,
  type ProductFragment,
} from '../api/operations.generated.js';
import { useApi } from '../api/queries.js';
import { usePopulation } from '../populations/population-layout.js';
import { Badge, type Tone } from '../ui/badges.js';
import { Select } from '../ui/controls.js';
import { formatNumber, formatRounded, productName, withUnit } from '../ui/format.js';
import { ProductId, ProductLink } from '../ui/links.js';
import { Card, Figures } from '../ui/page.js';
import { useSearchParameter } from '../ui/search-parameter.js';
import { Empty, Loaded, Warnings } from '../ui/states.js';
import { Table } from '../ui/table.js';

type Diff = DiffQuery['diff'];

interface Change {
  readonly kind: string;
  readonly tone: Tone;
  readonly product: ProductFragment;
  readonly before?: string;
  readonly after?: string;
}

export function ComparePage(): ReactNode {
  const { name, reference, revision, revisions } = usePopulation('Compare');
  const [chosen, setBefore] = useSearchParameter('before');
  const previous = revisions.nodes.find((other) => other.revision < revision);
  const before = chosen || (previous ? `${name}@${previous.revision}` : '');
  const names = useApi(PopulationNamesDocument, {}).data?.populations.nodes ?? [];
  const query = useApi(DiffDocument, { before, after: reference }, { enabled: !!before });
  const choices = [...revisions.nodes.map((other) => `${name}@${other.revision}`), ...names.map((other) => other.name)];
  const options = choices
    .filter((choice) => choice !== name && choice !== reference)
    .map((choice) => [choice, choice] as const);
  return (
    <>
      <div className="row">
        <span className="muted">From</span>
        <Select
          label="Compare with"
          value={before}
          onChange={setBefore}
          options={before ? options : [['', 'Choose…'], ...options]}
        />
        <ArrowRight size={15} className="muted" />
        <strong>{reference}</strong>
      </div>
      {before ? (
        <Loaded query={query}>{({ diff }) => <Changes diff={diff} />}</Loaded>
      ) : (
        <div className="card">
          <Empty icon={GitCompareArrows} title="There is no earlier revision">
            Choose another population above, or drop a newer file on the overview.
          </Empty>
        </div>
      )}
    </>
  );
}

function Changes({ diff }: { diff: Diff }): ReactNode {
  const groups = { Added: diff.added, Removed: diff.removed, 'Quantity changed': diff.changed, Moved: diff.moved };
  const total = Object.values(groups).reduce((sum, { totalCount }) => sum + totalCount, 0);
  return (
    <>
      <Warnings problems={diff.warnings} about="about the comparison" />
      <Figures
        figures={Object.entries(groups).map(([label, { totalCount }]) => ({ label, value: formatNumber(totalCount) }))}
      />
      <Card title="Changes to the structure" flush>
        {diff.identical ? (
          <Empty icon={Equal} title="The structures are the same">
            Parts, quantities and placements agree. Geometry is not compared.
          </Empty>
        ) : (
          <Table
            rows={changesOf(diff)}
            total={total}
            columns={[
              { title: 'Change', style: 'tight', cell: ({ kind, tone }) => <Badge tone={tone}>{kind}</Badge> },
              {
                title: 'Part',
                cell: ({ product }) => (
                  <span className="row">
                    <ProductLink product={product} />
                    <ProductId product={product} />
                  </span>
                ),
              },
              { title: 'Before', cell: ({ before }) => before },
              { title: 'After', cell: ({ after }) => after },
            ]}
          />
        )}
      </Card>
    </>
  );
}

function changesOf({ added, removed, changed, moved }: Diff): Change[] {
  const times = (quantity: number, unit: string | null): string => `× ${withUnit(quantity, unit)}`;
  const place = ({ assembly, origin }: Diff['moved']['nodes'][number]['before']): string =>
    `in ${productName(assembly)} at (${origin.map((x) => formatRounded(Number(x.toFixed(6)) + 0, 9)).join('; ')}) mm`;
  return [
    ...added.nodes.map(({ product, quantity, unit }): Change => ({
      kind: 'Added',
      tone: 'good',
      product,
      after: times(quantity, unit),
    })),
    ...removed.nodes.map(({ product, quantity, unit }): Change => ({
      kind: 'Removed',
      tone: 'bad',
      product,
      before: times(quantity, unit),
    })),
    ...changed.nodes.map(({ product, before, after, unit }): Change => ({
      kind: 'Quantity',
      tone: 'warn',
      product,
      before: times(before, unit),
      after: times(after, unit),
    })),
    ...moved.nodes.map(({ product, kind, ...move }): Change => {
      const [before, after] = [place(move.before), place(move.after)];
      return {
        kind: kind === 'PLACEMENT' && before === after ? 'Turned' : 'Moved',
        tone: 'info',
        product,
        before,
        after,
      };
    }),
  ];
}
