import { useMutation, useQuery } from '@tanstack/react-query';
import { createContext, type ReactNode, use, useState } from 'react';
import { ApiError, request, send } from '../api/client.js';
import { authorization, storedKey, storeKey } from '../api/key.js';
import { ServerDocument, type ServerQuery } from '../api/operations.generated.js';
import { Field } from '../ui/controls.js';
import { Failure, Loaded } from '../ui/states.js';

type Server = ServerQuery['server'];

const ServerContext = createContext<Server | null>(null);

export const useServer = (): Server => use(ServerContext)!;

/** Null when a key is needed first. */
async function findServer(): Promise<Server | null> {
  if (!storedKey()) {
    const health = await (await send('/health')).json().catch(() => null);
    if (health?.keyRequired) return null;
  }
  return (await request(ServerDocument, {})).server;
}

/** Shows the dashboard once the server lets this tab read. */
export function Gate({ children }: { children: ReactNode }): ReactNode {
  const query = useQuery({ queryKey: ['server'], queryFn: findServer, staleTime: 'static' });
  if (query.data) return <ServerContext value={query.data}>{children}</ServerContext>;
  return (
    <main className="gate">
      <div className="card stack">
        <Brand />
        <Loaded query={query}>{() => <KeyForm onAccepted={() => location.reload()} />}</Loaded>
      </div>
    </main>
  );
}

export function Brand(): ReactNode {
  return (
    <span className="brand">
      <img src="/favicon.svg" alt="" width={26} height={26} />
      stepgraph
    </span>
  );
}

function KeyForm({ onAccepted }: { onAccepted: () => void }): ReactNode {
  const [key, setKey] = useState('');
  const attempt = useMutation({
    mutationFn: async (key: string) => {
      const refused = new Error('The server does not know this key.');
      // No header can carry other characters.
      if (!/^[\x21-\x7e]+$/.test(key)) throw refused;
      await request(ServerDocument, {}, { headers: authorization(key) }).catch((error) => {
        throw error instanceof ApiError && error.status === 401 ? refused : error;
      });
      storeKey(key);
    },
    onSuccess: onAccepted,
  });
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        attempt.mutate(key.trim());
      }}
    >
      <h1>This server needs an API key</h1>
      <Field label="API key" hint="It is kept until you close this tab.">
        <input
          type="password"
          required
          autoFocus
          autoComplete="off"
          value={key}
          onChange={(event) => setKey(event.target.value)}
        />
      </Field>
      <Failure error={attempt.error} />
      <button className="button primary" disabled={attempt.isPending}>
        Continue
      </button>
    </form>
  );
}
