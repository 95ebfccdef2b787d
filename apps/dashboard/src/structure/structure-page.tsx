import { ChevronsDownUp, ChevronsUpDown, ListTree } from 'lucide-react';
import { type ReactNode, useDeferredValue, useEffect, useMemo, useState } from 'react';
import { type LineFragment, LinesDocument, StructureWarningsDocument } from '../api/operations.generated.js';
import { useApi, useRows } from '../api/queries.js';
import { type Population, usePopulation } from '../populations/population-layout.js';
import { SearchBox } from '../ui/controls.js';
import { countOf, formatNumber } from '../ui/format.js';
import { useSearchParameter } from '../ui/search-parameter.js';
import { Empty, Loaded, Warnings } from '../ui/states.js';
import { AssemblyTree, type Line, MOST_ROWS, type Row, type Unfolding } from './assembly-tree.js';
import { PartPanel } from './part-panel.js';
import { TreeView } from './tree-view.js';

/** A tree of up to this many lines begins wide open. */
const SMALL = 60;
const URL_PAUSE_MS = 250;

export function StructureWarnings({ population }: { population: string }): ReactNode {
  const { data } = useApi(StructureWarningsDocument, { population });
  return <Warnings problems={data?.population?.structureWarnings} about="about the structure" />;
}

export function NoProducts(): ReactNode {
  return (
    <Empty icon={ListTree} title="This population has no product structure">
      None of its instances defines a part or an assembly.
    </Empty>
  );
}

export function StructurePage(): ReactNode {
  const population = usePopulation('Structure');
  const lines = useRows(LinesDocument, { population: population.reference }, (data) => data.population?.lines);
  useEffect(() => {
    if (lines.hasMore && !lines.busy && !lines.error) lines.loadMore();
  });
  return (
    <>
      <StructureWarnings population={population.reference} />
      <Loaded query={lines}>
        {(loaded) =>
          loaded.length === 0 ? <NoProducts /> : <Explorer population={population} lines={loaded} total={lines.total} />
        }
      </Loaded>
    </>
  );
}

function Explorer(props: { population: Population; lines: readonly LineFragment[]; total: number }): ReactNode {
  const { population, lines, total } = props;
  const tree = useMemo(() => new AssemblyTree(lines), [lines]);
  const [search, setSearch] = useSearchParameter('search');
  const [product, setProduct] = useSearchParameter('product');
  const [unfolding, setUnfolding] = useState<Unfolding>({ level: total <= SMALL ? Infinity : 2, chosen: new Map() });
  const [selection, setSelection] = useState<Pick<Row, 'id' | 'line'>>();

  const text = useDeferredValue(search.trim().toLowerCase());
  const rows = useMemo(() => {
    const matches = ({ product }: Line): boolean => `${product.id}\n${product.name}`.toLowerCase().includes(text);
    return tree.rows(unfolding, text ? matches : undefined);
  }, [tree, unfolding, text]);
  const selected = useMemo(() => rows.find(({ id }) => id === (selection?.id ?? '0')), [rows, selection]);
  const choose = (ids: string[], open: boolean): void =>
    setUnfolding(({ level, chosen }) => ({
      level,
      chosen: new Map([...chosen, ...ids.map((id) => [id, open] as const)]),
    }));

  // The parts of other files have numbers of their own, so the URL can name only those of this one.
  const numberOf = ({ product }: Line): string => (product.population === population.name ? product.instance : '');
  const wanted = useMemo(
    () => (product ? lines.find(({ line }) => numberOf(line) === product)?.line : undefined),
    [lines, product],
  );
  useEffect(() => {
    if (!wanted || (selection && numberOf(selection.line) === product)) return;
    const path = tree.pathTo((line) => line === wanted);
    choose(path.slice(0, -1), true);
    setSelection({ id: path.at(-1)!, line: wanted });
  }, [wanted?.key]);

  // An arrow key that is held down passes many rows, and only the last is worth a query and a URL.
  const [settled, setSettled] = useState<Line>();
  useEffect(() => {
    if (!selection) return undefined;
    const timer = setTimeout(() => {
      setSettled(selection.line);
      setProduct(numberOf(selection.line));
    }, URL_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [selection]);
  const shown = settled ?? wanted ?? lines[0].line;

  return (
    <div className="columns panel-last">
      <section className="card explorer" aria-label="Structure">
        <div className="toolbar">
          <SearchBox
            label="Search by name or id"
            value={search}
            onChange={(text) => {
              setUnfolding(({ level }) => ({ level, chosen: new Map() }));
              setSearch(text);
            }}
          />
          <span className="muted grow" role="status">
            {lines.length < total
              ? `Loading: ${formatNumber(lines.length)} of ${countOf(total, 'line')}`
              : `${rows.length === MOST_ROWS ? 'The first ' : ''}${countOf(rows.length, 'row')}`}
          </span>
          <button
            type="button"
            className="button small"
            disabled={!!text}
            onClick={() => setUnfolding({ level: Infinity, chosen: new Map() })}
          >
            <ChevronsUpDown size={13} />
            Expand all
          </button>
          <button
            type="button"
            className="button small"
            disabled={!!text}
            onClick={() => setUnfolding({ level: 2, chosen: new Map() })}
          >
            <ChevronsDownUp size={13} />
            Collapse
          </button>
        </div>
        {rows.length === 0 ? (
          <Empty title={lines.length < total ? 'No match so far' : 'No part has that in its name or id'} />
        ) : (
          <TreeView
            rows={rows}
            selected={selected}
            faultyBelow={tree.faultyBelow}
            onSelect={setSelection}
            onToggle={({ id, open }) => choose([id], !open)}
          />
        )}
      </section>
      <PartPanel line={shown} />
    </div>
  );
}
