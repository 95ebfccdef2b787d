export type Theme = 'system' | 'light' | 'dark';

const ITEM = 'stepgraph.theme';

export function storedTheme(): Theme {
  const theme = localStorage.getItem(ITEM);
  return theme === 'light' || theme === 'dark' ? theme : 'system';
}

export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  localStorage.setItem(ITEM, theme);
}
