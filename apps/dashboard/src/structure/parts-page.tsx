import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { PartsDocument } from '../api/operations.generated.js';
import { useRows } from '../api/queries.js';
import { AssignmentBadges } from '../conditions/results.js';
import { populationPath, referenceOf, whereUsedPath } from '../paths.js';
import { usePopulation } from '../populations/population-layout.js';
import { FindingsBadge } from '../ui/badges.js';
import { DownloadButton, SearchBox } from '../ui/controls.js';
import { countOf, withUnit } from '../ui/format.js';
import { InstanceLink, ProductLink } from '../ui/links.js';
import { Card } from '../ui/page.js';
import { useSearchParameter } from '../ui/search-parameter.js';
import { Empty } from '../ui/states.js';
import { PagedTable } from '../ui/table.js';
import { NoProducts, StructureWarnings } from './structure-page.js';

export function PartsPage(): ReactNode {
  const { name, reference } = usePopulation('Parts');
  const [search, setSearch] = useSearchParameter('search');
  const rows = useRows(PartsDocument, { population: reference, search }, (data) => data.population?.parts);
  return (
    <>
      <StructureWarnings population={reference} />
      <Card
        title="Rolled-up parts"
        note={rows.data && `${countOf(rows.total, 'part')}, counted through all levels`}
        flush
        actions={
          <>
            <SearchBox label="Search by name or id" value={search} onChange={setSearch} />
            <DownloadButton path={populationPath(reference, 'parts.csv')} fileName={`${name}-parts.csv`}>
              Download CSV
            </DownloadButton>
          </>
        }
      >
        <PagedTable
          rows={rows}
          empty={search ? <Empty title="No part has that in its name or id" /> : <NoProducts />}
          columns={[
            {
              title: 'Quantity',
              style: 'number',
              cell: ({ quantity, unit }) => <strong>{withUnit(quantity, unit)}</strong>,
            },
            {
              title: 'Part',
              cell: ({ product }) => (
                <span className="row">
                  <ProductLink product={product} />
                  <FindingsBadge count={product.findings?.totalCount} />
                  <AssignmentBadges assignments={product.conditions} />
                </span>
              ),
            },
            { title: 'Id', cell: ({ product }) => <code className="muted">{product.id}</code> },
            {
              title: 'Instance',
              style: 'number',
              cell: ({ product }) => <InstanceLink population={referenceOf(product)} id={product.instance} />,
            },
            {
              title: 'Usage',
              style: 'number',
              cell: ({ product }) => (
                <Link to={whereUsedPath(`#${product.instance}`, referenceOf(product))}>Where used</Link>
              ),
            },
          ]}
        />
      </Card>
    </>
  );
}
