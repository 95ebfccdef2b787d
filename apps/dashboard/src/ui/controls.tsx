import { useMutation } from '@tanstack/react-query';
import { Download, Search } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useId, useRef, useState } from 'react';
import { download } from '../api/transfer.js';
import { Failure } from './states.js';

const PAUSE_MS = 200;

/** Tells of its text once the typing pauses. */
export function SearchBox(props: { label: string; value: string; onChange: (text: string) => void }): ReactNode {
  const { label, value, onChange } = props;
  const [text, setText] = useState(value);
  const told = useRef(value);
  const tell = useEffectEvent(() => text !== told.current && onChange((told.current = text)));
  useEffect(() => {
    if (value !== told.current) setText((told.current = value));
  }, [value]);
  useEffect(() => {
    const timer = setTimeout(tell, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return (
    <span className="search">
      <Search size={14} />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
    </span>
  );
}

interface SelectProps {
  readonly value: string;
  readonly options: readonly (readonly [value: string, label: string])[];
  readonly onChange: (value: string) => void;
  /** Not needed inside a `Field`. */
  readonly label?: string;
}

export function Select({ value, options, onChange, label }: SelectProps): ReactNode {
  // A URL may name a choice that the list lacks, and the browser would show the first one in its place.
  const all = options.some(([option]) => option === value) ? options : [[value, value], ...options];
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.target.value)}>
      {all.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function Field({ label, hint, children }: { label: string; hint?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="field">
      <label>
        <span>{label}</span>
        {children}
      </label>
      {hint && <small className="muted">{hint}</small>}
    </div>
  );
}

interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  readonly error?: Error | null;
  readonly action?: { label: string; run: () => void; busy: boolean; danger?: boolean };
  readonly children?: ReactNode;
}

/** The browser's own modal dialog, which keeps the focus inside and closes on Escape. */
export function Dialog({ title, onClose, error = null, action, children }: DialogProps): ReactNode {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          action?.run();
        }}
      >
        <h2 id={id}>{title}</h2>
        {children}
        <Failure error={error} />
        <div className="row actions">
          <button type="button" className="button" onClick={() => dialog.current?.close()}>
            {action ? 'Cancel' : 'Close'}
          </button>
          {action && (
            <button className={`button ${action.danger ? 'danger' : 'primary'}`} disabled={action.busy}>
              {action.label}
            </button>
          )}
        </div>
      </form>
    </dialog>
  );
}

export function DownloadButton(props: { path: string; fileName: string; children: ReactNode }): ReactNode {
  const { mutate, isPending, error, reset } = useMutation({ mutationFn: () => download(props.path, props.fileName) });
  return (
    <>
      <button type="button" className="button" disabled={isPending} onClick={() => mutate()}>
        {isPending ? <span className="spinner" /> : <Download size={14} />}
        {props.children}
      </button>
      {error && <Dialog title="The download failed" error={error} onClose={reset} />}
    </>
  );
}
