import type { Complex } from '../../numeric/complex';
import { TOUCHSTONE_CEILINGS } from './ceilings';
import { DEFAULT_OPTIONS, readOptions, readReference, type Options } from './options';
import { numberOf, quote, TouchstoneError, wordsOf } from './text';

/** How to read a file's rows. */
export interface Header extends Options {
  version: 1 | 2;
  /** Absent when neither the file's name nor a keyword gives it. */
  ports?: number;
  matrix: 'full' | 'lower' | 'upper';
  /** The number of rows that the file promises. */
  frequencies?: number;
  /** The line that gives `references`. */
  referenceLine: number;
  /** Where a comment says which waves S relates. It matters only with a complex reference. */
  waves?: 'power' | 'voltage';
}

/** Reads all that is not network data: the option line, keywords, and the blocks that are skipped. */
export class HeaderReader {
  private readonly header: Header = { ...DEFAULT_OPTIONS, version: 1, matrix: 'full', referenceLine: 1 };
  private section: 'network' | 'references' | 'information' | 'noise' | 'ended' = 'network';
  private hasOptions = false;
  private hasVersion = false;
  private closed = false;
  /** Those of `[Reference]`, which take the place of the option line's. */
  private portReferences?: Complex[];

  constructor(fileName: string) {
    const ports = Number(/\.[szyhg](\d+)p$/i.exec(fileName)?.[1]);
    if (ports > 0) this.header.ports = ports;
  }

  /** False for a line of network data. */
  takes(content: string, line: number): boolean {
    if (this.section === 'ended') return true;
    if (this.section === 'information') {
      if (/^\[\s*end[\s_]information/i.test(content)) this.section = 'network';
    } else if (content[0] === '[') this.readKeyword(content, line);
    else if (content[0] === '#') this.readOptionLine(content.slice(1), line);
    else if (this.section === 'references') this.readReferences(content, line);
    else return this.section === 'noise';
    return true;
  }

  readComment(comment: string): void {
    const named = /\b(power|pseudo|travell?ing)[- ](waves?|definition|convention)\b/i.exec(comment);
    if (named) this.header.waves = named[1].toLowerCase() === 'power' ? 'power' : 'voltage';
  }

  /** Called at the first row of data. */
  close(line: number): Header {
    this.closed = true;
    const { header } = this;
    if (header.version === 2 && header.ports === undefined) {
      throw new TouchstoneError(line, 'The number of ports is not stated.', 'Put [Number of Ports] above the data.');
    }
    return { ...header, references: this.portReferences ?? header.references };
  }

  private readOptionLine(text: string, line: number): void {
    // The specification has every option line but the first ignored.
    if (this.hasOptions) return;
    if (this.closed) throw new TouchstoneError(line, 'The option line comes after data.', 'Move it above the data.');
    this.hasOptions = true;
    Object.assign(this.header, readOptions(text, line));
    if (!this.portReferences) this.header.referenceLine = line;
  }

  private readKeyword(content: string, line: number): void {
    const [whole = '', inside = ''] = /^\[([^\]]{1,40})\]/.exec(content) ?? [];
    const keyword = inside.toLowerCase().replace(/[-_\s]/g, '');
    const argument = content.slice(whole.length);
    const [word = ''] = wordsOf(argument, 1);
    this.section = 'network';
    switch (keyword) {
      case 'end':
        this.section = 'ended';
        return;
      case 'noisedata':
        this.section = 'noise';
        return;
      case 'begininformation':
        this.section = 'information';
        return;
      case 'mixedmodeorder':
        throw new TouchstoneError(
          line,
          'The file holds mixed-mode data, which is not supported.',
          'Export single-ended parameters, or the one mode to be matched as a one-port file.',
        );
      // Exchanging the entries 12 and 21 transposes the matrix, which leaves each port's own impedance as it is.
      case 'twoportdataorder':
        readChoice(word, ['12_21', '21_12'], line);
        break;
      case 'version':
        this.header.version = Number(readChoice(word, ['2.0', '2.1', '2', '1.0', '1.1'], line)) < 2 ? 1 : 2;
        this.hasVersion = true;
        break;
      case 'numberofports':
        this.header.ports = readCount(word, line);
        break;
      case 'numberoffrequencies':
        this.header.frequencies = readCount(word, line);
        break;
      case 'matrixformat':
        this.header.matrix = readChoice(word, ['full', 'lower', 'upper'], line);
        break;
      case 'reference':
        this.portReferences = [];
        this.header.referenceLine = line;
        this.readReferences(argument, line);
        break;
      case 'numberofnoisefrequencies':
      case 'networkdata':
        break;
      default:
        throw new TouchstoneError(line, `${quote(content)} does not begin a Touchstone keyword.`);
    }
    if (this.closed) throw new TouchstoneError(line, 'This keyword comes after data.', 'Move it above the data.');
    if (!this.hasVersion) {
      throw new TouchstoneError(line, 'This keyword needs a [Version] before it.', 'Begin with "[Version] 2.0".');
    }
  }

  /** They may run over several lines, until each port has one. */
  private readReferences(text: string, line: number): void {
    const references = this.portReferences!;
    for (const word of wordsOf(text, TOUCHSTONE_CEILINGS.ports + 1)) references.push(readReference(word, line));
    const wanted = Math.min(this.header.ports ?? Infinity, TOUCHSTONE_CEILINGS.ports);
    this.section = references.length < wanted ? 'references' : 'network';
  }
}

function readCount(word: string, line: number): number {
  const count = numberOf(word);
  if (Number.isInteger(count) && count > 0) return count;
  throw new TouchstoneError(line, `This keyword takes a whole number above zero${butNot(word)}.`);
}

function readChoice<Choice extends string>(word: string, choices: Choice[], line: number): Choice {
  const chosen = choices.find((choice) => choice === word.toLowerCase().replace(',', '.'));
  if (chosen) return chosen;
  throw new TouchstoneError(line, `This keyword takes one of ${choices.join(', ')}${butNot(word)}.`);
}

function butNot(word: string): string {
  return word === '' ? '' : `, not ${quote(word)}`;
}
