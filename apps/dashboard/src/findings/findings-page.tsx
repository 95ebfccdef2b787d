import { ShieldCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { CheckDocument, type CheckQuery, FindingsDocument } from '../api/operations.generated.js';
import { useApi, useRows } from '../api/queries.js';
import { findingPath, populationPath } from '../paths.js';
import { usePopulation } from '../populations/population-layout.js';
import { Badge } from '../ui/badges.js';
import { Bars } from '../ui/bars.js';
import { SearchBox, Select } from '../ui/controls.js';
import { formatNumber, wordsOf } from '../ui/format.js';
import { InstanceLink, ProductLinks } from '../ui/links.js';
import { Card } from '../ui/page.js';
import { useSearchParameter } from '../ui/search-parameter.js';
import { Empty, Loaded, Warnings } from '../ui/states.js';
import { PagedTable, Shortfall } from '../ui/table.js';
import { CheckButton, CheckCard } from './check.js';

type Check = NonNullable<NonNullable<CheckQuery['population']>['latestCheck']>;

const FIRST_RULES = 8;

export function FindingsPage(): ReactNode {
  const population = usePopulation('Findings');
  const query = useApi(CheckDocument, { population: population.reference });
  return (
    <Loaded query={query}>
      {(data) => {
        const check = data.population?.latestCheck ?? null;
        return (
          <>
            <div className={check ? 'columns wide-first level' : undefined}>
              {check && <ByRule check={check} address={population.address} />}
              <CheckCard check={check} action={<CheckButton population={population} />} />
            </div>
            <Warnings problems={check?.warnings} about="from the check" />
            {!!check?.findingCount && <FindingsTable check={check} address={population.address} />}
          </>
        );
      }}
    </Loaded>
  );
}

function ByRule({ check, address }: { check: Check; address: string }): ReactNode {
  const [chosen] = useSearchParameter('rule');
  const [shown, setShown] = useState(FIRST_RULES);
  const rules = check.findingsByRule.nodes;
  return (
    <Card title="Findings by rule" flush>
      {rules.length === 0 ? (
        <Empty icon={ShieldCheck} title="No findings">
          {check.verdict === 'PASSED'
            ? 'No rule that was checked is violated.'
            : 'But some rules have no verdict, so this is not a pass.'}
        </Empty>
      ) : (
        <Bars
          tone="bad"
          bars={rules.slice(0, shown).map(({ rule, count }) => ({
            label: rule,
            value: count,
            current: rule === chosen,
            to: populationPath(address, 'findings', rule === chosen ? {} : { rule }),
          }))}
        />
      )}
      <Shortfall shown={shown} total={rules.length}>
        <button type="button" className="button small" onClick={() => setShown(Infinity)}>
          Show all rules
        </button>
      </Shortfall>
    </Card>
  );
}

function FindingsTable({ check, address }: { check: Check; address: string }): ReactNode {
  const [rule, setRule] = useSearchParameter('rule');
  const [kindName, setKind] = useSearchParameter('kind');
  const [search, setSearch] = useSearchParameter('search');
  const kinds = [...new Set(check.findingsByRule.nodes.map(({ kind }) => kind))];
  const kind = kinds.find((kind) => kind === kindName);
  const filter = { rule: rule || undefined, kind, search: search || undefined };
  const rows = useRows(FindingsDocument, { run: check.id, ...filter }, (data) => data.checkRun?.findings);
  return (
    <Card
      title="Findings"
      note={rows.data && formatNumber(rows.total)}
      flush
      actions={
        <>
          <Select
            label="Rule"
            value={rule}
            onChange={setRule}
            options={[['', 'All rules'], ...check.findingsByRule.nodes.map(({ rule }) => [rule, rule] as const)]}
          />
          <Select
            label="Kind"
            value={kind ?? ''}
            onChange={setKind}
            options={[['', 'All kinds'], ...kinds.map((kind) => [kind, wordsOf(kind)] as const)]}
          />
          <SearchBox label="Search the messages" value={search} onChange={setSearch} />
        </>
      }
    >
      <PagedTable
        rows={rows}
        empty={<Empty title="No finding matches these filters" />}
        columns={[
          {
            title: 'Finding',
            style: 'wide',
            cell: ({ id, rule, message }) => (
              <>
                <Link className="name" to={findingPath(address, id)}>
                  <code>{rule}</code>
                </Link>
                <p className="muted clamped">{message}</p>
              </>
            ),
          },
          { title: 'Kind', style: 'tight', cell: ({ kind }) => <Badge>{wordsOf(kind)}</Badge> },
          {
            title: 'Part',
            cell: ({ products }) => (products.totalCount > 0 ? <ProductLinks products={products} /> : null),
          },
          {
            title: 'Instance',
            style: 'number',
            cell: ({ instance }) => instance && <InstanceLink population={address} id={instance} />,
          },
          { title: 'Line', style: 'number', cell: ({ line }) => line },
        ]}
      />
    </Card>
  );
}
