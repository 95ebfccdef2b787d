const ITEM = 'stepgraph.key';

/** The key lasts as long as the tab, and is never put into a URL. */
export const storedKey = (): string | null => sessionStorage.getItem(ITEM);

export function storeKey(key: string): void {
  sessionStorage.setItem(ITEM, key);
}

export function signOut(): void {
  sessionStorage.removeItem(ITEM);
  location.reload();
}

export function authorization(key = storedKey()): Record<string, string> {
  return key ? { authorization: `Bearer ${key}` } : {};
}
