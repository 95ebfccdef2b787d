import type { ReactNode } from 'react';
import {
  ComponentsDocument,
  GroupsDocument,
  RestrictionsDocument,
  SpacingsDocument,
} from '../api/operations.generated.js';
import type { LengthFragment, MountingRegionFragment, SpacingSideFragment } from '../api/operations.generated.js';
import { useRows } from '../api/queries.js';
import { Badge } from '../ui/badges.js';
import { SearchBox } from '../ui/controls.js';
import { formatNumber, withUnit, wordsOf } from '../ui/format.js';
import { InstanceLink } from '../ui/links.js';
import { Card } from '../ui/page.js';
import { useSearchParameter } from '../ui/search-parameter.js';
import { Empty } from '../ui/states.js';
import { type Column, PagedTable } from '../ui/table.js';
import { RecordPage } from './record-page.js';
import { ItemLink, ItemLinks } from './values.js';

interface Requirement {
  readonly instance: string;
  readonly identifier: string | null;
  readonly name: string | null;
  readonly description?: string | null;
}

type Props = { population: string };

const BOUNDS = { MINIMUM: '≥ ', MAXIMUM: '≤ ', NOMINAL: '' };

export function PlacementPage(): ReactNode {
  return (
    <RecordPage
      view="placement"
      summary="Requirements on where components go, after ISO 10303-1634. They are not measured against geometry."
      beginning="Import an AP210 file that has placement requirements, or create them through the API."
    >
      {(population) => (
        <>
          <Spacings population={population} />
          <Restrictions population={population} />
          <Groups population={population} />
          <Components population={population} />
        </>
      )}
    </RecordPage>
  );
}

const nameOf = ({ name, identifier, instance }: Requirement): string => name || identifier || `#${instance}`;
const regionName = ({ name, kind, instance }: MountingRegionFragment): string =>
  name || `${wordsOf(kind)} #${instance}`;

const nameColumn: Column<Requirement> = {
  title: 'Requirement',
  cell: (requirement) => (
    <>
      <strong>{nameOf(requirement)}</strong>
      {requirement.description && <p className="muted">{requirement.description}</p>}
    </>
  ),
};

const instanceColumn = (population: string): Column<{ instance: string }> => ({
  title: 'Instance',
  style: 'number',
  cell: ({ instance }) => <InstanceLink population={population} id={instance} />,
});

function lengthText(length: LengthFragment | null): string | null {
  if (!length || length.value === null) return null;
  const { value, unit, bound, lowerDeviation, upperDeviation } = length;
  const deviations = [lowerDeviation, upperDeviation].flatMap((by) =>
    by === null ? [] : `${by > 0 ? '+' : ''}${formatNumber(by)}`,
  );
  return `${bound ? BOUNDS[bound] : ''}${withUnit(value, unit)}${deviations.length > 0 ? ` (${deviations.join(' / ')})` : ''}`;
}

function sideOf({ category, group, members }: SpacingSideFragment): ReactNode {
  return (
    <>
      {group ? <ItemLink item={group} /> : category && wordsOf(category.replace(/_category$/, ''))}
      {members.totalCount > 0 && (
        <p className="muted">
          <ItemLinks items={members} />
        </p>
      )}
    </>
  );
}

function Spacings({ population }: Props): ReactNode {
  const rows = useRows(SpacingsDocument, { population }, (data) => data.spacingRequirements);
  return (
    <Card title="Spacing" note={rows.data && formatNumber(rows.total)} flush>
      <PagedTable
        rows={rows}
        empty={<Empty title="No spacing requirements" />}
        columns={[
          nameColumn,
          { title: 'From', cell: ({ reference }) => sideOf(reference) },
          { title: 'To', cell: ({ dependent }) => sideOf(dependent) },
          { title: 'Measured at', cell: ({ spacingType }) => spacingType && wordsOf(spacingType) },
          { title: 'Spacing', style: 'number', cell: ({ spacing }) => lengthText(spacing) },
          instanceColumn(population),
        ]}
      />
    </Card>
  );
}

function Restrictions({ population }: Props): ReactNode {
  const rows = useRows(RestrictionsDocument, { population }, (data) => data.placementRestrictions);
  return (
    <Card title="Keep-in and keep-out" note={rows.data && formatNumber(rows.total)} flush>
      <PagedTable
        rows={rows}
        empty={<Empty title="No restrictions" />}
        columns={[
          nameColumn,
          {
            title: 'Kind',
            cell: ({ kind }) => kind && <Badge tone={kind === 'KEEP_IN' ? 'info' : 'warn'}>{wordsOf(kind)}</Badge>,
          },
          {
            title: 'Region',
            cell: ({ area, volume }) =>
              [area, volume].flatMap((region) => (region ? regionName(region) : [])).join(', ') || null,
          },
          { title: 'Height above', style: 'number', cell: (row) => lengthText(row.maximumPositiveHeight) },
          { title: 'Height below', style: 'number', cell: (row) => lengthText(row.maximumNegativeHeight) },
          { title: 'Clearance', style: 'number', cell: (row) => lengthText(row.mountingClearance) },
          instanceColumn(population),
        ]}
      />
    </Card>
  );
}

function Groups({ population }: Props): ReactNode {
  const rows = useRows(GroupsDocument, { population }, (data) => data.placementGroups);
  return (
    <Card title="Placement groups" note={rows.data && formatNumber(rows.total)} flush>
      <PagedTable
        rows={rows}
        empty={<Empty title="No placement groups" />}
        columns={[
          nameColumn,
          { title: 'Components', cell: ({ components }) => <ItemLinks items={components} /> },
          { title: 'Regions', cell: ({ regions }) => regions.nodes.map(regionName).join(', ') || null },
          instanceColumn(population),
        ]}
      />
    </Card>
  );
}

function Components({ population }: Props): ReactNode {
  const [search, setSearch] = useSearchParameter('search');
  const rows = useRows(
    ComponentsDocument,
    { population, search: search || undefined },
    (data) => data.placementComponents,
  );
  const names = ({ nodes }: { nodes: Requirement[] }): ReactNode =>
    nodes.length > 0 ? nodes.map((requirement) => <p key={requirement.instance}>{nameOf(requirement)}</p>) : null;
  return (
    <Card
      title="What applies to each component"
      actions={<SearchBox label="Filter the components" value={search} onChange={setSearch} />}
      flush
    >
      <PagedTable
        rows={rows}
        empty={<Empty title="No components" />}
        columns={[
          {
            title: 'Component',
            cell: ({ designator, name }) => (
              <span className="row">
                {designator && <strong>{designator}</strong>}
                {name !== designator && name}
              </span>
            ),
          },
          { title: 'Spacing', cell: ({ spacingRequirements }) => names(spacingRequirements) },
          { title: 'Restrictions', cell: ({ restrictions }) => names(restrictions) },
          { title: 'Groups', cell: ({ groups }) => names(groups) },
          instanceColumn(population),
        ]}
      />
    </Card>
  );
}
