import { FileUp } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { useServer } from '../shell/gate.js';
import { importFiles } from './uploads.js';

/** Takes files that are dropped anywhere on the page. With `name`, they become revisions of that population. */
export function DropZone({ name }: { name?: string }): ReactNode {
  const { canWrite, maxUploadBytes } = useServer();
  const [check, setCheck] = useState(true);
  const [over, setOver] = useState(false);
  const take = (files: FileList | null | undefined): void =>
    importFiles([...(files ?? [])], { name, check, maxBytes: maxUploadBytes });
  const onDrag = useEffectEvent((event: DragEvent) => {
    if (!canWrite || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setOver(event.type === 'dragover');
    if (event.type === 'drop') take(event.dataTransfer.files);
  });
  useEffect(() => {
    const mounted = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, onDrag, { signal: mounted.signal });
    return () => mounted.abort();
  }, []);
  if (!canWrite) return null;
  return (
    <div className="drop-zone" data-over={over}>
      <span className="emblem">
        <FileUp size={20} />
      </span>
      <div className="grow">
        <strong>{name ? 'Drop a file to add a revision' : 'Drop STEP files here to import them'}</strong>
        <p className="muted">.stp, .step, .p21 or .ifc, plain, zipped or gzipped</p>
      </div>
      <label className="row close">
        <input type="checkbox" checked={check} onChange={(event) => setCheck(event.target.checked)} />
        Check the rules
      </label>
      <label className={name ? 'button' : 'button primary'}>
        {name ? 'Choose a file' : 'Choose files'}
        <input
          type="file"
          className="unseen"
          multiple={!name}
          onChange={({ target }) => {
            take(target.files);
            // Or choosing the same file again, once mended, would be no change.
            target.value = '';
          }}
        />
      </label>
    </div>
  );
}
