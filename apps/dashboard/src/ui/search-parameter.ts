import { useSearchParams } from 'react-router';

/** State that lives in the URL, so that a view can be bookmarked and sent on. Empty means absent. */
export function useSearchParameter(name: string): [string, (value: string) => void] {
  const [parameters, setParameters] = useSearchParams();
  const set = (value: string): void => {
    // Read afresh, since another parameter may have been set since this render.
    const next = new URLSearchParams(location.search);
    if (value) next.set(name, value);
    else next.delete(name);
    setParameters(next, { replace: true });
  };
  return [parameters.get(name) ?? '', set];
}
