import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { EntitiesDocument } from '../api/operations.generated.js';
import { useApi } from '../api/queries.js';
import { recordPath } from '../paths.js';
import { Card } from '../ui/page.js';
import { RECORD_KINDS, RECORD_VIEWS } from './record-kinds.js';

/** Leads from a population to the views of the records that it holds, if any. */
export function RecordLinks({ population }: { population: string }): ReactNode {
  const { data } = useApi(EntitiesDocument, { population });
  const held = new Set(data?.population?.types.nodes.flatMap(({ entities }) => entities));
  const views = RECORD_VIEWS.filter((view) => RECORD_KINDS[view].entities.some((entity) => held.has(entity)));
  if (views.length === 0) return null;
  return (
    <Card title="Records">
      <div className="row">
        {views.map((view) => {
          const { title, icon: Icon } = RECORD_KINDS[view];
          return (
            <Link key={view} className="button" to={recordPath(view, population)}>
              <Icon size={14} />
              {title}
            </Link>
          );
        })}
      </div>
    </Card>
  );
}
