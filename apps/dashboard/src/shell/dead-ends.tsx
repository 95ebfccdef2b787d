import { Compass } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useRouteError } from 'react-router';
import { useTitle } from '../ui/page.js';
import { Empty, Failure } from '../ui/states.js';

export function NoSuchPage({ title = 'There is no such page' }: { title?: string }): ReactNode {
  useTitle('Not found');
  const home = (
    <Link className="button" to="/">
      All populations
    </Link>
  );
  return <Empty icon={Compass} title={title} action={home} />;
}

/** Reloading also mends a page whose scripts were replaced by an upgrade of the server. */
export function Crash(): ReactNode {
  const cause = useRouteError();
  const error = new Error(`This view could not be drawn: ${cause instanceof Error ? cause.message : String(cause)}`);
  return <Failure error={error} retry={() => location.reload()} />;
}
