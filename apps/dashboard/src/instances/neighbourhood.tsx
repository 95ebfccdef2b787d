import '@xyflow/react/dist/style.css';
import { useMutation } from '@tanstack/react-query';
import { Background, Controls, Handle, MarkerType, type Node, type NodeProps, Position } from '@xyflow/react';
import { ReactFlow, useReactFlow } from '@xyflow/react';
import { ArrowUpRight } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { Link } from 'react-router';
import { request } from '../api/client.js';
import { NeighboursDocument } from '../api/operations.generated.js';
import { useApi } from '../api/queries.js';
import { instancePath } from '../paths.js';
import type { Population } from '../populations/population-layout.js';
import { countOf, formatNumber } from '../ui/format.js';
import { Failure, Loading } from '../ui/states.js';
import { graphOf, NODE_SIZE, type Surroundings, type Vertex } from './neighbourhood-graph.js';

/** Links added by one click, each way. A context has thousands of users. */
const STEP = 6;
const FIT = { maxZoom: 1, minZoom: 0.55, padding: '16px' } as const;

type InstanceNode = Node<{ vertex: Vertex; centre: boolean; address: string; expand: (id: string) => void }>;

const NODE_TYPES = { instance: InstanceBox };

export default function Neighbourhood({ population, id }: { population: Population; id: string }): ReactNode {
  const { reference, address } = population;
  const centre = useApi(NeighboursDocument, { population: reference, id, first: STEP });
  const [added, setAdded] = useState<ReadonlyMap<string, Surroundings>>(new Map());
  const [latest, setLatest] = useState<Surroundings>();
  const known = useMemo(() => {
    const own = centre.data?.population?.instance;
    return new Map([...(own ? [[own.id, own] as const] : []), ...added]);
  }, [centre.data, added]);
  const { mutate: expand, error } = useMutation({
    mutationFn: (id: string) => {
      const own = known.get(id);
      const drawn = own ? Math.max(own.references.nodes.length, own.users.nodes.length) : 0;
      return request(NeighboursDocument, { population: reference, id, first: Math.max(STEP, 2 * drawn) });
    },
    onSuccess: ({ population }) => {
      const own = population?.instance;
      if (!own) return;
      setAdded((before) => new Map(before).set(own.id, own));
      setLatest(own);
    },
  });
  const { nodes, edges } = useMemo(() => {
    const { vertices, arrows } = graphOf([...known.values()]);
    return {
      nodes: vertices.map((vertex): InstanceNode => ({
        id: vertex.id,
        type: 'instance',
        position: vertex.position,
        ...NODE_SIZE,
        measured: NODE_SIZE,
        data: { vertex, centre: vertex.id === id, address, expand },
      })),
      edges: arrows.map(({ source, target, attributes }) => ({
        id: `${source}-${target}`,
        source,
        target,
        label: [...attributes].join(', '),
        markerEnd: { type: MarkerType.ArrowClosed, color: 'var(--line-strong)', width: 18, height: 18 },
      })),
    };
  }, [known, id, address, expand]);

  if (!centre.data) return centre.error ? <Failure error={centre.error} retry={centre.refetch} /> : <Loading />;
  return (
    <>
      <Failure error={error} />
      <ReactFlow
        aria-label="Neighbourhood"
        nodes={nodes}
        edges={edges}
        nodeTypes={NODE_TYPES}
        fitView
        fitViewOptions={FIT}
        minZoom={0.15}
        nodesConnectable={false}
        nodesDraggable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        preventScrolling={false}
        zoomOnScroll={false}
        zoomOnDoubleClick={false}
      >
        <Background gap={18} />
        <Controls
          position="top-right"
          orientation="horizontal"
          showInteractive={false}
          fitViewOptions={{ ...FIT, minZoom: undefined }}
        />
        <Follow latest={latest} crowded={nodes.length > 14} />
      </ReactFlow>
    </>
  );
}

/** Keeps what was just added in sight: with all the rest while that stays legible. */
function Follow({ latest, crowded }: { latest?: Surroundings; crowded: boolean }): ReactNode {
  const { fitView } = useReactFlow();
  useEffect(() => {
    if (!latest) return;
    const nodes = crowded ? [latest, ...latest.references.nodes, ...latest.users.nodes] : undefined;
    void fitView({ ...FIT, nodes, duration: 200 });
  }, [latest, crowded, fitView]);
  return null;
}

function InstanceBox({ data: { vertex, centre, address, expand } }: NodeProps<InstanceNode>): ReactNode {
  const { id, instance, expanded, hidden } = vertex;
  const findings = instance?.findings?.totalCount ?? 0;
  return (
    <div className="instance-box" data-centre={centre} data-faulty={findings > 0 || !instance} data-expanded={expanded}>
      <Handle type="target" position={Position.Left} isConnectable={false} />
      <button
        type="button"
        disabled={!instance}
        aria-expanded={expanded}
        title={instance?.type}
        onClick={() => expand(id)}
      >
        <code className="clip">{instance?.type ?? 'not in the file'}</code>
        <span className="clip muted">
          #{id} {findings > 0 && <span className="text-bad">{countOf(findings, 'finding')} </span>}
          {hidden > 0 && <strong>+{formatNumber(hidden)} more </strong>}
          {instance?.label}
        </span>
      </button>
      {instance && !centre && (
        <Link to={instancePath(address, id)} aria-label={`Open #${id}`} title={`Open #${id}`}>
          <ArrowUpRight size={14} />
        </Link>
      )}
      <Handle type="source" position={Position.Right} isConnectable={false} />
    </div>
  );
}
