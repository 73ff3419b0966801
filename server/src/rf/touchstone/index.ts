// Reads Touchstone files: the IBIS Open Forum's "Touchstone File Format Specification", versions 1 and 2.
import type { SampledImpedance } from '../sampled';
import { HeaderReader } from './header';
import { RowReader } from './rows';
import type { Touchstone } from './table';
import { forEachLine, TouchstoneError } from './text';

export { TOUCHSTONE_CEILINGS } from './ceilings';
export type { Touchstone };

export interface TouchstoneProblem {
  /** From 1. */
  line: number;
  /** Quotes one word of the file at most. */
  message: string;
  hint?: string;
}

/** Never throws. The file's name gives the number of ports of version 1; with another ending, the first row does. */
export function readTouchstone(text: string, fileName: string): { data: Touchstone } | { error: TouchstoneProblem } {
  try {
    return { data: read(text, fileName) };
  } catch (error) {
    if (!(error instanceof TouchstoneError)) throw error;
    return { error: { line: error.line, message: error.message, ...(error.hint && { hint: error.hint }) } };
  }
}

/** The impedance seen into a port, counted from 1, with the others ended in their reference impedances. */
export function portImpedance(data: Touchstone, port: number, origin: string): SampledImpedance {
  return { origin, frequency: data.frequency, ...data.reflections[port - 1] };
}

function read(text: string, fileName: string): Touchstone {
  const headerReader = new HeaderReader(fileName);
  let rows: RowReader | undefined;
  let lastLine = 1;
  forEachLine(text, (content, comment, line) => {
    lastLine = line;
    if (content !== '' && !headerReader.takes(content, line)) {
      rows ??= new RowReader(headerReader.close(line));
      rows.readNumbers(content, line);
    }
    if (comment === '') return;
    if (rows) rows.readComment(comment, line);
    else headerReader.readComment(comment);
  });
  if (!rows) {
    throw new TouchstoneError(lastLine, 'The file has no data.', 'Each row holds a frequency and then its values.');
  }
  return rows.finish(lastLine);
}
