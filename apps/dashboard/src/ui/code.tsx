import { Check, Copy } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { instancePath } from '../paths.js';
import { formatNumber } from './format.js';
import { type Language, tokensOf } from './tokens.js';

interface CodeProps {
  readonly text: string;
  readonly language: Language;
  /** With it, each `#12` links to that instance. */
  readonly population?: string;
  /** A tessellated shape has megabytes in one attribute. */
  readonly limit?: number;
}

export function Code({ text, language, population, limit = 400 }: CodeProps): ReactNode {
  // Cut between tokens, since half of `#1234` would link to another instance.
  const tokens = tokensOf(text.slice(0, limit), language);
  if (text.length > limit && tokens.at(-1)?.kind === 'reference') tokens.pop();
  const rest = text.length - tokens.reduce((length, token) => length + token.text.length, 0);
  return (
    <code>
      {tokens.map(({ kind, text }, index) =>
        kind === 'reference' && population ? (
          <Link key={index} className="reference" to={instancePath(population, text.slice(1))}>
            {text}
          </Link>
        ) : (
          <span key={index} className={`token-${kind}`}>
            {text}
          </span>
        ),
      )}
      {rest > 0 && <span className="muted"> … and {formatNumber(rest)} more characters</span>}
    </code>
  );
}

export function CodeBlock({ line, ...code }: CodeProps & { line?: number | null }): ReactNode {
  return (
    <pre className={`code ${code.language}`} tabIndex={0}>
      {line && <span className="line-number">{line}</span>}
      <Code limit={code.language === 'part21' ? 4_000 : 100_000} {...code} />
    </pre>
  );
}

export function CopyButton({ text, label }: { text: string; label: string }): ReactNode {
  const [copied, setCopied] = useState(false);
  // Browsers offer the clipboard only over HTTPS and on loopback.
  if (!navigator.clipboard) return null;
  const copy = (): void =>
    void navigator.clipboard.writeText(text).then(
      () => setCopied(true),
      () => setCopied(false),
    );
  return (
    <button
      type="button"
      className="button small quiet"
      aria-label={label}
      onClick={copy}
      onBlur={() => setCopied(false)}
    >
      {copied ? <Check size={13} /> : <Copy size={13} />}
      {copied ? 'Copied' : 'Copy'}
    </button>
  );
}
