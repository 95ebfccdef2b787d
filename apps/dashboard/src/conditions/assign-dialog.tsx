import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { AssignConditionDocument, ConditionNamesDocument, HoldersDocument } from '../api/operations.generated.js';
import type { ProductFragment } from '../api/operations.generated.js';
import { useApi, useChange } from '../api/queries.js';
import { recordPath, referenceOf } from '../paths.js';
import { RECORD_KINDS } from '../records/record-kinds.js';
import { Dialog, Field, Select } from '../ui/controls.js';
import { productName } from '../ui/format.js';
import { Loading } from '../ui/states.js';

export function AssignDialog({ product, onClose }: { product: ProductFragment; onClose: () => void }): ReactNode {
  const holders = useApi(HoldersDocument, { entities: RECORD_KINDS.conditions.entities });
  const names = holders.data?.populations.nodes.map(({ name }) => name) ?? [];
  const [chosenPopulation, setPopulation] = useState<string>();
  const population = chosenPopulation ?? names[0];
  const list = useApi(ConditionNamesDocument, { population }, { enabled: !!population });
  const conditions = list.data?.conditions.nodes ?? [];
  const [chosen, setChosen] = useState<string>();
  const condition = conditions.find(({ id }) => id === chosen) ?? conditions[0];
  const assign = useChange(AssignConditionDocument);
  const item = { population: referenceOf(product), instance: product.instance };
  const run = (): void => assign.mutate({ input: { condition: condition.id, item } }, { onSuccess: onClose });
  return (
    <Dialog
      title={`Assign a condition to ${productName(product)}`}
      onClose={onClose}
      error={assign.error ?? holders.error ?? list.error}
      action={{ label: 'Assign', run, busy: assign.isPending || !condition }}
    >
      {holders.isPending ? (
        <Loading />
      ) : population ? (
        <div className="columns">
          <Field label="Population">
            <Select value={population} options={names.map((name) => [name, name])} onChange={setPopulation} />
          </Field>
          <Field label="Condition">
            <Select
              value={condition?.id ?? ''}
              options={conditions.map(({ id, name }) => [id, name])}
              onChange={setChosen}
            />
          </Field>
        </div>
      ) : (
        <p>
          There is no condition yet.{' '}
          <Link className="underlined" to={recordPath('conditions')}>
            Create one
          </Link>{' '}
          first.
        </p>
      )}
    </Dialog>
  );
}
