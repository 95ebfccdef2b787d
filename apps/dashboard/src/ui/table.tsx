import type { ReactNode } from 'react';
import type { Rows } from '../api/queries.js';
import { formatNumber } from './format.js';
import { Loaded } from './states.js';

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => ReactNode;
  readonly style?: 'number' | 'tight' | 'wide';
}

interface TableProps<Row> {
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  /** How many there are, if `rows` may be only the first. */
  readonly total?: number;
}

export function Table<Row>({ columns, rows, total }: TableProps<Row>): ReactNode {
  return (
    <>
      <table>
        <thead>
          <tr>
            {columns.map(({ title, style }) => (
              <th key={title} scope="col" className={style}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {columns.map(({ title, cell, style }) => (
                <td key={title} className={style}>
                  {cell(row) ?? <span className="muted">–</span>}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <Shortfall shown={rows.length} total={total ?? 0} />
    </>
  );
}

/** A list that is cut short says so. */
export function Shortfall({
  shown,
  total,
  children,
}: {
  shown: number;
  total: number;
  children?: ReactNode;
}): ReactNode {
  if (shown >= total) return null;
  return (
    <div className="shortfall">
      <span className="muted">
        The first {formatNumber(shown)} of {formatNumber(total)}
      </span>
      {children}
    </div>
  );
}

interface PagedProps<Row> {
  readonly rows: Rows<Row>;
  readonly empty: ReactNode;
}

export function Paged<Row>(props: PagedProps<Row> & { children: (rows: readonly Row[]) => ReactNode }): ReactNode {
  const { rows, empty, children } = props;
  return (
    <Loaded query={rows}>
      {(data) => (
        <div aria-busy={rows.busy}>
          {data.length === 0 ? empty : children(data)}
          <Shortfall shown={data.length} total={rows.total}>
            <button type="button" className="button small" onClick={rows.loadMore}>
              Show more
            </button>
          </Shortfall>
        </div>
      )}
    </Loaded>
  );
}

export function PagedTable<Row>({
  columns,
  ...paged
}: PagedProps<Row> & { columns: readonly Column<Row>[] }): ReactNode {
  return <Paged {...paged}>{(rows) => <Table columns={columns} rows={rows} />}</Paged>;
}
