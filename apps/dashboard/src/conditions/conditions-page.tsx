import { Plus } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Link } from 'react-router';
import { ConditionsDocument, EvaluationAddedDocument } from '../api/operations.generated.js';
import { refreshSoon, useRows } from '../api/queries.js';
import { useEvents } from '../api/socket.js';
import { recordPath } from '../paths.js';
import { RecordPage } from '../records/record-page.js';
import { useServer } from '../shell/gate.js';
import { SearchBox } from '../ui/controls.js';
import { formatNumber } from '../ui/format.js';
import { Card } from '../ui/page.js';
import { useSearchParameter } from '../ui/search-parameter.js';
import { Empty } from '../ui/states.js';
import { Paged } from '../ui/table.js';
import { ConditionDetails } from './condition-details.js';
import { ConditionDialog } from './condition-dialog.js';
import { ResultBadge } from './results.js';

export function ConditionsPage(): ReactNode {
  const { canWrite } = useServer();
  const [creating, setCreating] = useState(false);
  return (
    <RecordPage
      view="conditions"
      summary="Statements about a product that a reading makes TRUE, FALSE or UNKNOWN."
      beginning="Create a condition such as pressure < 2.0, or import an AP233 or AP239 file."
      actions={(population) =>
        canWrite && (
          <>
            <button type="button" className="button primary" onClick={() => setCreating(true)}>
              <Plus size={14} />
              New condition
            </button>
            {creating && <ConditionDialog population={population} onClose={() => setCreating(false)} />}
          </>
        )
      }
    >
      {(population) => <Conditions population={population} />}
    </RecordPage>
  );
}

function Conditions({ population }: { population: string }): ReactNode {
  const [search, setSearch] = useSearchParameter('search');
  const rows = useRows(ConditionsDocument, { population, search: search || undefined }, (data) => data.conditions);
  useEvents(EvaluationAddedDocument, {}, refreshSoon);
  // Filtering the list must not swap the condition that a reading is being typed for.
  const first = useRef<string>(undefined);
  first.current ??= rows.data?.[0]?.id;
  const chosen = useSearchParameter('id')[0] || first.current;
  return (
    <div className="columns list-first">
      <Card title="All conditions" note={rows.data && formatNumber(rows.total)} flush>
        <div className="toolbar">
          <SearchBox label="Filter the conditions" value={search} onChange={setSearch} />
        </div>
        <Paged rows={rows} empty={<Empty title="No conditions" />}>
          {(conditions) => (
            <ul className="picker scrolling">
              {conditions.map(({ id, name, kind, expression, operator, latestEvaluation }) => (
                <li key={id}>
                  <Link to={recordPath('conditions', population, id)} aria-current={id === chosen}>
                    <span className="grow">
                      <strong className="clip">{name}</strong>
                      <small className="clip muted">
                        {kind === 'WORDS' ? (
                          'In words'
                        ) : operator ? (
                          `Combined by ${operator}`
                        ) : (
                          <code>{expression}</code>
                        )}
                      </small>
                    </span>
                    <ResultBadge result={latestEvaluation?.result} />
                  </Link>
                </li>
              ))}
            </ul>
          )}
        </Paged>
      </Card>
      {chosen && <ConditionDetails key={chosen} id={chosen} />}
    </div>
  );
}
