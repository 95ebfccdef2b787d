import { type ReactNode, useMemo, useState } from 'react';
import { Link, useNavigate } from 'react-router';
import { CensusDocument, InstancesDocument } from '../api/operations.generated.js';
import { useApi, useRows } from '../api/queries.js';
import { instancePath, populationPath } from '../paths.js';
import { type Population, usePopulation } from '../populations/population-layout.js';
import { FindingsBadge } from '../ui/badges.js';
import { SearchBox } from '../ui/controls.js';
import { formatNumber } from '../ui/format.js';
import { InstanceLink } from '../ui/links.js';
import { Card } from '../ui/page.js';
import { useSearchParameter } from '../ui/search-parameter.js';
import { Empty, Loaded } from '../ui/states.js';
import { PagedTable } from '../ui/table.js';

export function InstancesPage(): ReactNode {
  const population = usePopulation('Instances');
  const { address, reference } = population;
  const [entity] = useSearchParameter('entity');
  const rows = useRows(
    InstancesDocument,
    { population: reference, entity: entity || undefined },
    (data) => data.population?.instances,
  );
  return (
    <div className="columns list-first">
      <Extents population={population} chosen={entity} />
      <Card
        title={entity || 'All instances'}
        note={rows.data && formatNumber(rows.total)}
        actions={<Jump address={address} />}
        flush
      >
        <PagedTable
          rows={rows}
          empty={<Empty title="No instances" />}
          columns={[
            { title: 'Instance', style: 'tight', cell: ({ id }) => <InstanceLink population={address} id={id} /> },
            {
              title: 'Type',
              cell: ({ type, findings }) => (
                <span className="row">
                  <code>{type}</code>
                  <FindingsBadge count={findings?.totalCount} />
                </span>
              ),
            },
            { title: 'Name', cell: ({ label }) => label || null },
            { title: 'Line', style: 'number', cell: ({ line }) => line },
          ]}
        />
      </Card>
    </div>
  );
}

function Extents({
  population: { address, reference },
  chosen,
}: {
  population: Population;
  chosen: string;
}): ReactNode {
  const query = useApi(CensusDocument, { population: reference });
  const [search, setSearch] = useState('');
  const extents = useMemo(() => {
    const sizes = new Map<string, number>();
    for (const { entities, count } of query.data?.population?.types.nodes ?? []) {
      for (const entity of entities) sizes.set(entity, (sizes.get(entity) ?? 0) + count);
    }
    return [...sizes].filter(([, size]) => size > 0).sort(([a], [b]) => a.localeCompare(b));
  }, [query.data]);
  const shown = extents.filter(([entity]) => entity.includes(search.trim().toLowerCase()));
  return (
    <Card title="Entities" note="with their subtypes" flush>
      <div className="toolbar">
        <SearchBox label="Filter the entities" value={search} onChange={setSearch} />
      </div>
      <Loaded query={query}>
        {() => (
          <ul className="picker scrolling">
            <li>
              <Link to={populationPath(address, 'instances')} aria-current={!chosen}>
                All instances
              </Link>
            </li>
            {shown.map(([entity, size]) => (
              <li key={entity}>
                <Link
                  to={populationPath(address, 'instances', { entity })}
                  aria-current={entity === chosen}
                  title={entity}
                >
                  <code className="clip grow">{entity}</code>
                  <span className="muted number">{formatNumber(size)}</span>
                </Link>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}

function Jump({ address }: { address: string }): ReactNode {
  const navigate = useNavigate();
  return (
    <form
      className="row close"
      action={(form) => navigate(instancePath(address, String(form.get('id')).replace(/\D/g, '')))}
    >
      <input
        name="id"
        required
        pattern="\s*#?\d+\s*"
        title="An instance's number, such as #12"
        aria-label="Instance number"
        placeholder="#12"
        size={8}
      />
      <button className="button">Open</button>
    </form>
  );
}
