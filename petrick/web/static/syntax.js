// Highlighting and bracket matching. No token runs over the end of a line.

const DECK_WORDS = "CSET|CSETQ|SETCFG|SETTRANS|CFREC|RECOGNIZE|OPT|OBLIG|BINARY|REPEATED|WHERE";
const BRACKET = /[()[\]{}]/;
// An apostrophe after a name is a prime, unless a letter follows it.
const QUOTED =
  /(?:(?<![^\s|>→({,])'|'(?=\w))[^'\n]*'|"[^"\n]*"|‘[^‘\n]+?’(?![\w’])|[“„][^“”„\n]+[“”]/;
const ARROW = "(?:--?>|==?>|[–—−]>|::=|[→⟶⇒⟹])";

// For each kind of file, the classes of token in the order that they are tried.
const TOKENS = {
  deck: {
    comment: /;.*/,
    bracket: /[()]/,
    keyword: new RegExp(`(?:${DECK_WORDS})(?![^\\s();])`),
    name: /(?<=CSETQ?\s?\(\s?)[^\s();]+/,
    number: /\d+(?![^\s();])/,
    word: /[+-][^\s();]+/,
    plain: /[^\s();]+/,
  },
  cfg: {
    comment: /#.*/,
    word: QUOTED,
    keyword: new RegExp(`${ARROW}|\\||^% ?\\w+`),
    name: new RegExp(`^[ \\t]*[^\\s#"]+?(?=[ \\t]*${ARROW})`),
    number: /\[[\d.]+\]/,
    bracket: BRACKET,
  },
  bnf: {
    comment: /#.*/,
    word: /(?<!\w)(?:'[^'\n]*'|"[^"\n]*"|‘[^‘\s]+’|“[^“”\s]+”)/,
    number: /<\*[^\s<>]+>|\$[\w-]+/,
    name: /<[^\s<>]+>|^[\w-]+(?= *=)/,
    keyword: /::=|--?>|[/=:→⟶]|\*R\b|(?:IN|IF|THEN|AND|OR|NOT|BOTH|EITHER|NEITHER|NOR|TYPE)(?![\w-])/,
    bracket: BRACKET,
    plain: /[\w-]+/,
  },
  slant: {
    comment: /#.*/,
    keyword: new RegExp(`^goal\\b|${ARROW}|:[:-]?|\\|`),
    word: new RegExp(`^[^\\s:#]+?(?=[ \\t]*(?::|${ARROW}))`),
    name: /[/\\]/,
    bracket: BRACKET,
  },
  suite: {
    comment: /(?<!\S)#.*/,
    keyword: /^[ \t]*[*?∗%✓]+|(?<=[\s(/{])[*∗]\??|=>/,
    number: /^[ \t]*(?:\d+|true|false)[ \t]*:/,
    bracket: /[()]/,
  },
};
const KINDS = { cfg: "cfg", pcfg: "cfg", bnf: "bnf", slant: "slant", ccg: "slant" };
const CLOSERS = { "(": ")", "[": "]", "{": "}" };

export function kindOf(fileName) {
  const ending = fileName.toLowerCase().match(/.\.(\w+)$/)?.[1];
  return Object.hasOwn(KINDS, ending) ? KINDS[ending] : "deck";
}

export function* tokens(text, kind) {
  const classes = Object.keys(TOKENS[kind]);
  const source = classes.map((name) => `(${TOKENS[kind][name].source})`).join("|");
  for (const match of text.matchAll(new RegExp(source, kind === "bnf" ? "gm" : "gmi"))) {
    const type = classes[match.indexOf(match[0], 1) - 1];
    if (type !== "plain") yield { type, at: match.index, text: match[0] };
  }
}

/** A map from the place of each bracket to that of its partner, or to null if it has none. */
export function partners(text, kind) {
  const found = new Map();
  const open = [];
  for (const token of tokens(text, kind)) {
    if (token.type !== "bracket") continue;
    found.set(token.at, null);
    if (token.text in CLOSERS) open.push(token);
    else if (CLOSERS[open.at(-1)?.text] === token.text) {
      const { at } = open.pop();
      found.set(at, token.at).set(token.at, at);
    }
  }
  return found;
}
