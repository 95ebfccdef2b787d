export type Language = 'express' | 'cypher' | 'part21';
export type TokenKind = 'comment' | 'string' | 'reference' | 'number' | 'keyword' | 'plain';

const KINDS = ['comment', 'string', 'reference', 'number', 'keyword'] as const;
const NUMBER = String.raw`\b\d+(?:\.\d*)?(?:[eE][-+]?\d+)?`;

const words = (list: string): string => String.raw`(?<![\w.$])(?:${list.trim().split(/\s+/).join('|')})\b`;

const EXPRESS_WORDS = words(`
  AND ANDOR ARRAY BAG BEGIN BY CASE DERIVE ELSE END END_\\w+ ENTITY EXISTS FALSE FOR FUNCTION HIINDEX IF IN INVERSE
  LIKE LIST LOCAL NOT NVL OF ONEOF OPTIONAL OR OTHERWISE QUERY REPEAT RETURN RULE SELF SET SIZEOF THEN TO TRUE TYPE
  TYPEOF UNIQUE UNKNOWN USEDIN WHERE XOR`);

const CYPHER_WORDS = words(`
  AND AS BY CALL CASE COLLECT COUNT DISTINCT ELSE END EXISTS IN IS LIMIT MATCH NOT NULL OPTIONAL OR ORDER RETURN THEN
  UNION UNWIND WHEN WHERE WITH XOR`);

function grammar(parts: Partial<Record<(typeof KINDS)[number], string>>, flags = ''): RegExp {
  const groups = Object.entries(parts).map(([kind, pattern]) => `(?<${kind}>${pattern})`);
  return new RegExp(groups.join('|'), `g${flags}`);
}

const GRAMMARS: Record<Language, RegExp> = {
  express: grammar(
    { comment: String.raw`\(\*[^]*?\*\)|--.*`, string: `'[^']*'`, number: NUMBER, keyword: EXPRESS_WORDS },
    'i',
  ),
  cypher: grammar({ comment: '//.*', string: String.raw`'(?:[^'\\]|\\.)*'`, number: NUMBER, keyword: CYPHER_WORDS }),
  part21: grammar({
    comment: String.raw`/\*[^]*?\*/`,
    string: `'[^']*'?`,
    reference: String.raw`#\d+`,
    number: NUMBER,
    keyword: String.raw`\b[A-Za-z_]\w*(?=\s*\()`,
  }),
};

/** For colouring only. The pieces always join to the text that was given. */
export function tokensOf(text: string, language: Language): { kind: TokenKind; text: string }[] {
  const tokens: { kind: TokenKind; text: string }[] = [];
  let end = 0;
  for (const match of text.matchAll(GRAMMARS[language])) {
    if (match.index > end) tokens.push({ kind: 'plain', text: text.slice(end, match.index) });
    tokens.push({ kind: KINDS.find((kind) => match.groups?.[kind]) ?? 'plain', text: match[0] });
    end = match.index + match[0].length;
  }
  if (end < text.length) tokens.push({ kind: 'plain', text: text.slice(end) });
  return tokens;
}
