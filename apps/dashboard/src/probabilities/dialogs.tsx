import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { CreateDistributionDocument, DeriveProbabilityDocument } from '../api/operations.generated.js';
import type { DistributionFragment, DistributionKind } from '../api/operations.generated.js';
import { useChange } from '../api/queries.js';
import { distributionPath, recordPath } from '../paths.js';
import { PopulationField } from '../records/record-page.js';
import { Dialog, Field, Select } from '../ui/controls.js';
import { wordsOf } from '../ui/format.js';

const PARAMETERS: Record<DistributionKind, string[]> = {
  NORMAL: ['mean', 'standard deviation'],
  LOG_NORMAL: ['mu', 'sigma'],
  WEIBULL: ['shape', 'scale'],
  EXPONENTIAL: ['rate'],
  UNIFORM: ['minimum', 'maximum'],
  BINOMIAL: ['n', 'p'],
  POISSON: ['mean'],
};

const REGIONS: Record<string, string[]> = {
  'less than': ['less than'],
  'at most': ['at most'],
  'greater than': ['greater than'],
  'at least': ['at least'],
  between: ['at least', 'at most'],
  exactly: ['exactly'],
  'within standard deviations': ['within standard deviations'],
};

type Numbers = Record<string, string>;

const namedNumbers = (names: string[], numbers: Numbers): { name: string; value: number }[] =>
  names.map((name) => ({ name, value: Number(numbers[name]) }));

function NumberFields(props: { names: string[]; numbers: Numbers; onChange: (numbers: Numbers) => void }): ReactNode {
  const { names, numbers, onChange } = props;
  return (
    <div className="columns">
      {names.map((name) => (
        <Field key={name} label={name}>
          <input
            type="number"
            step="any"
            required
            value={numbers[name] ?? ''}
            onChange={(event) => onChange({ ...numbers, [name]: event.target.value })}
          />
        </Field>
      ))}
    </div>
  );
}

export function DistributionDialog(props: { population?: string; onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  const [population, setPopulation] = useState(props.population ?? '');
  const [name, setName] = useState('');
  const [unit, setUnit] = useState('');
  const [kind, setKind] = useState<DistributionKind>('NORMAL');
  const [numbers, setNumbers] = useState<Numbers>({});
  const create = useChange(CreateDistributionDocument);
  const run = (): void =>
    create.mutate(
      {
        input: {
          population,
          name,
          kind,
          unit: unit.trim() || undefined,
          parameters: namedNumbers(PARAMETERS[kind], numbers),
        },
      },
      {
        onSuccess: ({ createDistribution: { id, population } }) => {
          props.onClose();
          void navigate(distributionPath(population, id));
        },
      },
    );
  return (
    <Dialog
      title="New distribution"
      onClose={props.onClose}
      error={create.error}
      action={{ label: 'Create', run, busy: create.isPending }}
    >
      <div className="columns">
        <Field label="Name">
          <input required value={name} placeholder="bearing life" onChange={(event) => setName(event.target.value)} />
        </Field>
        <PopulationField value={population} onChange={setPopulation} />
        <Field label="Kind">
          <Select
            value={kind}
            options={Object.keys(PARAMETERS).map((kind) => [kind, wordsOf(kind)])}
            onChange={(kind) => setKind(kind as DistributionKind)}
          />
        </Field>
        <Field label="Unit">
          <input value={unit} placeholder="optional, such as h" onChange={(event) => setUnit(event.target.value)} />
        </Field>
      </div>
      <NumberFields names={PARAMETERS[kind]} numbers={numbers} onChange={setNumbers} />
    </Dialog>
  );
}

export function DeriveDialog({
  distribution,
  onClose,
}: {
  distribution: DistributionFragment;
  onClose: () => void;
}): ReactNode {
  const navigate = useNavigate();
  const [name, setName] = useState('');
  const [region, setRegion] = useState('less than');
  const [numbers, setNumbers] = useState<Numbers>({});
  const derive = useChange(DeriveProbabilityDocument);
  const run = (): void =>
    derive.mutate(
      { input: { distribution: distribution.id, name, parameters: namedNumbers(REGIONS[region], numbers) } },
      {
        onSuccess: ({ deriveProbability: { id, population } }) => {
          onClose();
          void navigate(recordPath('probabilities', population, id));
        },
      },
    );
  return (
    <Dialog
      title={`Derive a probability from ${distribution.name}`}
      onClose={onClose}
      error={derive.error}
      action={{ label: 'Derive', run, busy: derive.isPending }}
    >
      <div className="columns">
        <Field label="Name">
          <input required value={name} onChange={(event) => setName(event.target.value)} />
        </Field>
        <Field label="That the outcome is" hint={distribution.unit && `Bounds are in ${distribution.unit}.`}>
          <Select
            value={region}
            options={Object.keys(REGIONS).map((region) => [region, region])}
            onChange={setRegion}
          />
        </Field>
      </div>
      <NumberFields names={REGIONS[region]} numbers={numbers} onChange={setNumbers} />
    </Dialog>
  );
}
