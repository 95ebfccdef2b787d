import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import {
  CombineConditionsDocument,
  ConditionNamesDocument,
  CreateConditionDocument,
} from '../api/operations.generated.js';
import type { ConditionKind, LogicalOperator } from '../api/operations.generated.js';
import { useApi, useChange } from '../api/queries.js';
import { recordPath } from '../paths.js';
import { PopulationField } from '../records/record-page.js';
import { Dialog, Field, Select } from '../ui/controls.js';

const KINDS: [ConditionKind, string][] = [
  ['EXPRESSION', 'An expression'],
  ['COMBINATION', 'A combination'],
  ['WORDS', 'In words only'],
];

const OPERATORS: [LogicalOperator, string][] = [
  ['AND', 'AND: all of them hold'],
  ['OR', 'OR: any of them holds'],
  ['XOR', 'XOR: exclusive or'],
  ['NOT', 'NOT: this one does not hold'],
];

interface Parameter {
  readonly name: string;
  readonly unit: string;
}

export function ConditionDialog(props: { population?: string; onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  const [population, setPopulation] = useState(props.population ?? '');
  const [kind, setKind] = useState<ConditionKind>('EXPRESSION');
  const [name, setName] = useState('');
  const [description, setDescription] = useState('');
  const [expression, setExpression] = useState('');
  const [parameters, setParameters] = useState<Parameter[]>([{ name: '', unit: '' }]);
  const [operator, setOperator] = useState<LogicalOperator>('AND');
  const [operands, setOperands] = useState<string[]>([]);
  const create = useChange(CreateConditionDocument);
  const combine = useChange(CombineConditionsDocument);
  const change = kind === 'COMBINATION' ? combine : create;

  const run = (): void => {
    const common = { population, name, description: description || undefined };
    const given = parameters
      .filter(({ name }) => name.trim())
      .map(({ name, unit }) => ({ name: name.trim(), unit: unit.trim() || undefined }));
    const onSuccess = ({ condition }: { condition: { id: string; population: string } }): void => {
      props.onClose();
      void navigate(recordPath('conditions', condition.population, condition.id));
    };
    if (kind === 'COMBINATION') combine.mutate({ input: { ...common, operator, conditions: operands } }, { onSuccess });
    else
      create.mutate({ input: kind === 'WORDS' ? common : { ...common, expression, parameters: given } }, { onSuccess });
  };

  return (
    <Dialog
      title="New condition"
      onClose={props.onClose}
      error={change.error}
      action={{ label: 'Create', run, busy: change.isPending }}
    >
      <div className="columns">
        <Field label="Name">
          <input
            required
            value={name}
            placeholder="low oil pressure"
            onChange={(event) => setName(event.target.value)}
          />
        </Field>
        <PopulationField
          value={population}
          onChange={(name) => {
            setPopulation(name);
            setOperands([]);
          }}
        />
      </div>
      <Field label="Description">
        <input value={description} placeholder="optional" onChange={(event) => setDescription(event.target.value)} />
      </Field>
      <div className="segments" role="group" aria-label="Kind">
        {KINDS.map(([value, label]) => (
          <button key={value} type="button" aria-pressed={value === kind} onClick={() => setKind(value)}>
            {label}
          </button>
        ))}
      </div>
      {kind === 'EXPRESSION' && (
        <>
          <Field label="Expression" hint="In EXPRESS, over the parameters below.">
            <input
              required
              className="mono"
              value={expression}
              placeholder="pressure < 2.0"
              onChange={(event) => setExpression(event.target.value)}
            />
          </Field>
          <Parameters parameters={parameters} onChange={setParameters} />
        </>
      )}
      {kind === 'COMBINATION' && (
        <>
          <Field label="Operator">
            <Select value={operator} options={OPERATORS} onChange={(value) => setOperator(value as LogicalOperator)} />
          </Field>
          <Operands population={population} chosen={operands} onChange={setOperands} />
        </>
      )}
      {kind === 'WORDS' && <p className="muted">Nothing computes it. Whoever enters a reading gives its result.</p>}
    </Dialog>
  );
}

function Parameters({
  parameters,
  onChange,
}: {
  parameters: Parameter[];
  onChange: (next: Parameter[]) => void;
}): ReactNode {
  return (
    <fieldset className="stack close">
      <legend>Parameters</legend>
      {parameters.map((parameter, index) => {
        const set = (changes: Partial<Parameter>): void =>
          onChange(parameters.with(index, { ...parameter, ...changes }));
        return (
          <div key={index} className="row close">
            <input
              className="grow mono"
              aria-label={`Parameter ${index + 1}`}
              placeholder="pressure"
              value={parameter.name}
              onChange={(event) => set({ name: event.target.value })}
            />
            <input
              aria-label={`Unit ${index + 1}`}
              placeholder="unit, such as bar"
              value={parameter.unit}
              onChange={(event) => set({ unit: event.target.value })}
            />
            <button
              type="button"
              className="button quiet"
              aria-label={`Remove parameter ${index + 1}`}
              onClick={() => onChange(parameters.toSpliced(index, 1))}
            >
              <X size={14} />
            </button>
          </div>
        );
      })}
      <div>
        <button
          type="button"
          className="button small"
          onClick={() => onChange([...parameters, { name: '', unit: '' }])}
        >
          <Plus size={13} />
          Add a parameter
        </button>
      </div>
    </fieldset>
  );
}

function Operands(props: { population: string; chosen: string[]; onChange: (ids: string[]) => void }): ReactNode {
  const { population, chosen, onChange } = props;
  const { data, isLoading } = useApi(ConditionNamesDocument, { population }, { enabled: !!population });
  return (
    <fieldset className="stack close choices">
      <legend>Conditions to combine</legend>
      {!data?.conditions.nodes.length && (
        <p className="muted">{isLoading ? 'Loading…' : 'That population has no conditions yet.'}</p>
      )}
      {data?.conditions.nodes.map(({ id, name }) => (
        <label key={id} className="row close">
          <input
            type="checkbox"
            checked={chosen.includes(id)}
            onChange={({ target }) =>
              onChange(target.checked ? [...chosen, id] : chosen.filter((other) => other !== id))
            }
          />
          {name}
        </label>
      ))}
    </fieldset>
  );
}
