import { EmbeddedActionsParser, EOF, isRecognitionException, type TokenType } from 'chevrotain';
import { CEILINGS } from '../spec/ceilings';
import * as T from './lexer';
import type { Token } from './lexer';
import { byPrecedence } from './precedence';
import { error, MOST_PROBLEMS, type Problem } from './problems';
import { nearest } from './suggest';
import { endOfBrokenEntry, isTargetWord, nextDeclaration, startsDeclaration, startsEntry } from './recovery';
import type { Block, Call, Declaration, Entry, Expression, SyntaxTree, Table } from './syntax';
import { KEYWORDS } from './syntax';
import * as say from './syntaxErrors';

/** Never throws. After a mistake it goes on at the next entry or declaration, so that each gives one problem. */
export function parse(text: string): SyntaxTree {
  parser ??= new SpecParser();
  return parser.parse(text);
}

/** Unwinds to the entry or declaration in which a mistake lies. */
class Mistake {
  constructor(readonly problem: Problem) {}
}

/** Chevrotain runs each rule once with dummy tokens to record it; `ACTION` holds what must not run then. */
export class SpecParser extends EmbeddedActionsParser {
  private text = '';
  private tokens: Token[] = [];
  private problems: Problem[] = [];
  private current = {} as Declaration;
  private depth = 0;
  /** Within round brackets a line end does not end a value. */
  private bracketed = false;
  /** Chevrotain's own: the index of the last token consumed. */
  declare private currIdx: number;

  /** Chevrotain's checks of the grammar take as long as a synthesis, so only a test asks for them. */
  constructor(validate = false) {
    super(T.VOCABULARY, { maxLookahead: 1, skipValidations: !validate });
    this.performSelfAnalysis();
  }

  parse(text: string): SyntaxTree {
    const { tokens, comments } = T.tokenize(text);
    [this.text, this.tokens, this.problems, this.input] = [text, tokens, [], tokens.slice()];
    const declarations = this.file();
    const unclosed = say.unclosedComment(comments.at(-1));
    const problems = unclosed
      ? [...this.problems.filter(({ code }) => code !== 'unclosed-brace'), unclosed]
      : this.problems;
    return { declarations, tokens, comments, problems };
  }

  private file = this.RULE('file', (): Declaration[] => {
    const declarations: Declaration[] = [];
    this.MANY(() => {
      const [first, before] = [this.currIdx + 1, declarations.length];
      try {
        this.SUBRULE(this.declaration, { ARGS: [declarations] });
      } catch (thrown) {
        const problem = this.problemOf(thrown);
        const last = declarations.at(-1);
        const isLeftOver = declarations.length === before && last?.block !== undefined;
        if (!(isLeftOver && last.broken)) this.problems.push(problem);
        if (declarations.length > before) this.current.broken = true;
        else if (isLeftOver && startsEntry(this.tokens, first)) last.broken = last.unpaired = true;
        this.resumeAt(nextDeclaration(this.tokens, Math.max(first + 1, this.currIdx)));
        if (declarations.length > before) this.current.end = this.previous().end;
      }
    });
    return declarations;
  });

  private declaration = this.RULE('declaration', (declarations: Declaration[]): void => {
    const word = this.take(T.Anything, 'a declaration');
    const node = this.ACTION(() => this.beginDeclaration(word, declarations));
    const is = (...keywords: string[]): boolean => keywords.includes(node.keyword);
    this.OR({
      ERR_MSG: this.RECORDING_PHASE || !is('import') ? 'a name' : 'a path in double quotes',
      DEF: [
        { GATE: () => is('import'), ALT: () => this.name(this.take(T.Quoted, '')) },
        {
          GATE: () => is('let', 'network') && !this.next().startsLine,
          IGNORE_AMBIGUITIES: true,
          ALT: () => {
            this.name(this.take(T.Identifier, ''));
            this.take(T.Equals, '`=`');
            this.ACTION(() => this.expectOnThisLine('a value'));
            const value = this.SUBRULE(this.expression);
            this.ACTION(() => (node.value = value));
          },
        },
        {
          GATE: () => is('substrate', 'matcher') && !startsDeclaration(this.tokens, this.currIdx + 1),
          ALT: () => {
            this.name(this.take(T.Identifier, '', 1));
            this.OPTION({
              GATE: () => is('matcher') && this.next().text === 'extends',
              DEF: () => {
                this.take(T.Identifier, '', 2);
                const parent = this.take(T.Identifier, "the parent's name", 3);
                this.ACTION(() => (node.parent = parent));
              },
            });
            this.SUBRULE(this.block, { ARGS: [node] });
          },
        },
      ],
    });
    this.ACTION(() => (node.end = this.previous().end));
    this.separator(() => node.block !== undefined);
  });

  private block = this.RULE('block', (owner: { block?: Block }): void => {
    const open = this.take(T.OpenBrace, '`{`');
    const block: Block = { start: open.start, end: open.end, entries: [] };
    this.ACTION(() => {
      this.checkDepth(this.depth + 1);
      owner.block = block;
    });
    const depth = this.depth + 1;
    this.MANY({
      GATE: () => this.next().tokenType !== T.CloseBrace && !startsDeclaration(this.tokens, this.currIdx + 1),
      DEF: () => {
        const [first, before] = [this.currIdx + 1, block.entries.length];
        [this.depth, this.bracketed] = [depth, false];
        try {
          this.SUBRULE(this.entry, { ARGS: [block.entries] });
        } catch (thrown) {
          const problem = this.problemOf(thrown);
          if (problem.code === 'too-deep' && depth > 2) throw thrown;
          this.problems.push(problem);
          this.current.broken = true;
          this.resumeAt(endOfBrokenEntry(this.tokens, first, this.currIdx + 1));
          const entry = block.entries[before] as Entry | undefined;
          if (entry) [entry.broken, entry.end] = [true, this.previous().end];
        }
      },
    });
    this.ACTION(() => {
      block.end = this.previous().end;
      if (this.next().tokenType === T.CloseBrace) return;
      this.current.unpaired = true;
      if (!this.current.broken) this.problems.push(say.unclosedBrace(this.text, this.current, block));
      this.current.broken = true;
    });
    this.OPTION(() => (block.end = this.take(T.CloseBrace, '').end));
  });

  private entry = this.RULE('entry', (entries: Entry[]): void => {
    const key = this.take(T.Anything, 'a key');
    const entry: Entry = { start: key.start, end: key.end, key, broken: false };
    this.ACTION(() => {
      if (key.tokenType !== T.Identifier) throw this.mistake('a key', this.currIdx);
      entries.push(entry);
    });
    this.OPTION(() => {
      entry.operator = this.OR([{ ALT: () => this.take(T.Colon, '') }, { ALT: () => this.take(T.Comparison, '') }]);
    });
    this.ACTION(() => {
      if (this.next().tokenType === T.OpenBrace && !isTargetWord(key)) return;
      if (!entry.operator && !isTargetWord(key)) throw new Mistake(say.missingOperator(this.tokens, this.currIdx));
      this.expectOnThisLine(entry.operator ? 'a value' : 'a frequency or a band');
      this.expectValue();
    });
    this.OPTION1(() => (entry.value = this.SUBRULE(this.expression)));
    this.OPTION2(() => this.SUBRULE(this.block, { ARGS: [entry] }));
    this.ACTION(() => (entry.end = this.previous().end));
    this.separator(() => this.current.unpaired || this.next().tokenType === T.CloseBrace);
  });

  private expression = this.RULE('expression', (): Expression => {
    this.ACTION(() => this.checkDepth(++this.depth));
    const [operands, operators] = [[this.SUBRULE(this.operand)], [] as Token[]];
    this.MANY({
      GATE: () => this.bracketed || !this.next().startsLine,
      DEF: () => {
        operators.push(this.OR([{ ALT: () => this.take(T.Sign, '') }, { ALT: () => this.take(T.Operator, '') }]));
        operands.push(this.SUBRULE1(this.operand));
      },
    });
    return this.ACTION(() => {
      this.depth--;
      const extra = operators.filter(({ text }) => text === '..')[1];
      if (extra) throw new Mistake(error(extra, 'syntax', 'A range has two ends, and so one `..`.'));
      return byPrecedence(operands, operators);
    });
  });

  private operand = this.RULE('operand', (): Expression => {
    const signs: Token[] = [];
    this.MANY(() => signs.push(this.take(T.Sign, '')));
    this.ACTION(() => this.expectValue());
    const of = this.OR(this.operandForms);
    if (signs.length === 0) return of;
    const negative = signs.filter(({ text }) => text === '-').length % 2 === 1;
    return { kind: 'sign', start: signs[0].start, end: of.end, negative, of };
  });

  private readonly operandForms = [
    (): Expression => {
      const { start, end, text = '' } = this.take(T.Numeral, '');
      const unit = this.unit(0);
      const digits = text.replace(/j/i, '');
      return { kind: 'literal', start, end: unit?.end ?? end, value: Number(digits), imaginary: digits !== text, unit };
    },
    (): Expression => {
      const word = this.take(T.Identifier, '');
      const { start, end, text } = word;
      const [isCall, isTable] = [(): boolean => !this.next().startsLine, (): boolean => text === 'table'];
      const call = this.option(1, { GATE: isCall, DEF: () => this.SUBRULE(this.call, { ARGS: [word] }) });
      const table = this.option(2, {
        GATE: () => !call && isTable(),
        DEF: () => this.SUBRULE(this.table, { ARGS: [start] }),
      });
      return call ?? table ?? { kind: 'name', start, end, text };
    },
    (): Expression => {
      const { start, end, text } = this.take(T.Quoted, '');
      return { kind: 'text', start, end, text };
    },
    (): Expression => {
      const { start } = this.take(T.OpenRound, '');
      const of = this.within(true, () => this.SUBRULE(this.expression));
      const { end } = this.take(T.CloseRound, '`)`');
      const unit = this.unit(3);
      return { kind: 'group', start, end: unit?.end ?? end, of, unit };
    },
    (): Expression => {
      const { start } = this.take(T.OpenSquare, '');
      const items: Expression[] = [];
      this.MANY1({
        GATE: () => !startsEntry(this.tokens, this.currIdx + 1),
        DEF: () => {
          items.push(this.within(false, () => this.SUBRULE1(this.expression)));
          this.separator(() => this.next().tokenType === T.CloseSquare, true);
        },
      });
      const { end } = this.take(T.CloseSquare, '`]`');
      this.ACTION(() => {
        const ambiguity = say.ambiguityInList(this.text, items);
        if (ambiguity) throw new Mistake(ambiguity);
      });
      return { kind: 'list', start, end, items };
    },
  ].map((ALT) => ({ ALT }));

  private call = this.RULE('call', (callee: Token): Call => {
    const found: Call['arguments'] = [];
    this.take(T.OpenRound, '');
    this.AT_LEAST_ONE_SEP({
      SEP: T.Comma,
      ERR_MSG: 'a value',
      DEF: () => {
        this.ACTION(() => this.refuseDecimalComma());
        const isLabel = (): boolean => found.length > 0 && this.LA(2).tokenType === T.Colon;
        const label = this.OPTION({
          GATE: isLabel,
          DEF: () => [this.take(T.Identifier, ''), this.take(T.Colon, '')][0],
        });
        found.push({ label, value: this.within(true, () => this.SUBRULE(this.expression)) });
      },
    });
    const { end } = this.take(T.CloseRound, '`)`');
    return this.ACTION(() => ({ kind: 'call', start: callee.start, end, callee, arguments: found }));
  });

  private table = this.RULE('table', (start: number): Table => {
    const rows: Table['rows'] = [];
    this.take(T.OpenBrace, '');
    this.MANY(() => {
      const frequency = this.within(false, () => this.SUBRULE(this.expression));
      this.take(T.Colon, '`:`');
      this.ACTION(() => this.expectOnThisLine('an impedance'));
      rows.push({ frequency, value: this.within(false, () => this.SUBRULE1(this.expression)) });
      this.separator(() => this.next().tokenType === T.CloseBrace);
    });
    return { kind: 'table', start, end: this.take(T.CloseBrace, '`}`').end, rows };
  });

  private unit(index: number): Token | undefined {
    return this.option(index, { GATE: () => !this.next().startsLine, DEF: () => this.take(T.UnitName, '', index) });
  }

  /** A comma or a line end, unless `isLast` says that none is needed. */
  private separator(isLast: () => boolean, inList = false): void {
    const comma = this.option(5, () => this.take(T.Comma, ''));
    this.ACTION(() => {
      const next = this.next();
      if (!inList) this.refuseDecimalComma();
      if (!comma && next.tokenType !== EOF && !next.startsLine && !isLast()) throw this.mistake(say.SEPARATOR);
    });
  }

  private beginDeclaration(word: Token, declarations: Declaration[]): Declaration {
    [this.depth, this.bracketed] = [0, false];
    const exact = KEYWORDS.find((keyword) => keyword === word.text);
    const isKey = this.next().tokenType === T.Colon;
    const keyword = exact ?? (word.tokenType === T.Identifier ? nearest(word.text, KEYWORDS) : undefined);
    if (!keyword || isKey || (!exact && isTargetWord(word)))
      throw new Mistake(say.notADeclaration(this.tokens, this.currIdx));
    if (!exact) this.problems.push(say.misspeltKeyword(word, keyword));
    this.current = { start: word.start, end: word.end, keyword, broken: !exact, unpaired: false };
    declarations.push(this.current);
    return this.current;
  }

  private name(word: Token): void {
    this.ACTION(() => (this.current.name = word));
  }

  private within<Result>(bracketed: boolean, parse: () => Result): Result {
    const outside = this.bracketed;
    this.bracketed = bracketed;
    const result = parse();
    this.bracketed = outside;
    return result;
  }

  private expectOnThisLine(expected: string): void {
    if (this.next().startsLine) throw this.mistake(expected);
  }

  /** A value may go on after an operator at a line's end, but not into the next entry. */
  private expectValue(): void {
    const [next, index] = [this.next(), this.currIdx + 1];
    const isNextEntry = next.startsLine && (startsDeclaration(this.tokens, index) || startsEntry(this.tokens, index));
    const isRow = !CONTINUED.includes(this.previous().tokenType);
    if ((isNextEntry && !isRow) || !VALUE_STARTS.includes(next.tokenType)) throw this.mistake('a value');
  }

  private refuseDecimalComma(): void {
    if (say.isDecimalComma(this.tokens, this.currIdx)) throw this.mistake('a point', this.currIdx);
  }

  private checkDepth(depth: number): void {
    if (depth <= CEILINGS.nesting) return;
    throw new Mistake(error(this.previous(), 'too-deep', `Brackets nest more than ${CEILINGS.nesting} deep here.`));
  }

  private take(type: TokenType, expected: string, index = 0): Token {
    return this.consume(index, type, expected ? { ERR_MSG: expected } : undefined) as Token;
  }

  private next(): Token {
    return this.LA(1) as Token;
  }

  private previous(): Token {
    return this.LA(0) as Token;
  }

  private resumeAt(index: number): void {
    this.currIdx = (this.problems.length < MOST_PROBLEMS ? index : this.tokens.length) - 1;
  }

  private mistake(expected: string, index = this.currIdx + 1): Mistake {
    return new Mistake(say.unexpected(this.tokens, index, expected));
  }

  private problemOf(thrown: unknown): Problem {
    if (thrown instanceof Mistake) return thrown.problem;
    if (!isRecognitionException(thrown as Error)) throw thrown;
    const expected = (thrown as Error).message.replace(/^Expecting: |\nbut found: [^]*$/g, '');
    return this.mistake(expected).problem;
  }
}

const VALUE_STARTS = [T.Numeral, T.Identifier, T.Quoted, T.OpenRound, T.OpenSquare, T.Sign];
const CONTINUED = [T.Sign, T.Operator, T.OpenRound, T.Colon, T.Comparison, T.Equals];

let parser: SpecParser | undefined;
