// Text as people save it. What is decoded here encodes back to the same bytes, so a rewrite keeps the file's form.
import { isUtf8 } from 'node:buffer';

export interface Encoding {
  charset: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  /** Whether the file starts with a byte-order mark. */
  marked: boolean;
}

export interface DecodedText {
  /** Without a byte-order mark, and with its line ends as they are. */
  text: string;
  encoding: Encoding;
}

const UTF8_MARK = [0xef, 0xbb, 0xbf];
const MARKS: Record<Encoding['charset'], number[]> = {
  'utf-8': UTF8_MARK,
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
  // A marked UTF-8 file that an older program has added to.
  'windows-1252': UTF8_MARK,
};

/** Bytes 0x80 to 0x9f, where Windows-1252 differs from Latin-1. Node 20's TextDecoder reads them as Latin-1. */
const WINDOWS_ROW = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** UTF-16 by its mark or its zero bytes; else UTF-8 where the bytes are valid as that; else Windows-1252. */
export function decode(bytes: Uint8Array): DecodedText {
  const charset = utf16Charset(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
  const marked = startsWith(bytes, MARKS[charset]);
  const body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).subarray(marked ? MARKS[charset].length : 0);
  return { text: decodeBody(body, charset), encoding: { charset, marked } };
}

/** Throws if Windows-1252 has no byte for a character. */
export function encode(text: string, { charset, marked }: Encoding): Uint8Array {
  return Buffer.concat([Buffer.from(marked ? MARKS[charset] : []), encodeBody(text, charset)]);
}

function decodeBody(body: Buffer, charset: Encoding['charset']): string {
  switch (charset) {
    case 'utf-8':
    case 'utf-16le':
      return body.toString(charset);
    case 'utf-16be':
      return Buffer.from(body.subarray(0, body.length & ~1))
        .swap16()
        .toString('utf16le');
    case 'windows-1252':
      return body.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_ROW[byte.charCodeAt(0) - 0x80]);
  }
}

function encodeBody(text: string, charset: Encoding['charset']): Buffer {
  switch (charset) {
    case 'utf-8':
    case 'utf-16le':
      return Buffer.from(text, charset);
    case 'utf-16be':
      return Buffer.from(text, 'utf16le').swap16();
    case 'windows-1252':
      return Buffer.from(text.replace(/[\u0100-\u{10ffff}]/gu, windowsByte), 'latin1');
  }
}

function windowsByte(character: string): string {
  const index = WINDOWS_ROW.indexOf(character);
  if (index < 0) throw new Error(`Windows-1252 cannot hold "${character}": save the file as UTF-8 first.`);
  return String.fromCharCode(0x80 + index);
}

/** Specs and data are mostly ASCII, so in UTF-16 most of the bytes on one side are zero. */
function utf16Charset(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(bytes, MARKS['utf-16le'])) return 'utf-16le';
  if (startsWith(bytes, MARKS['utf-16be'])) return 'utf-16be';
  const pairs = Math.min(bytes.length >> 1, 2048);
  let [little, big] = [0, 0];
  for (let pair = 0; pair < pairs; pair++) {
    const [first, second] = [bytes[2 * pair], bytes[2 * pair + 1]];
    if (first !== 0 && second === 0) little++;
    if (first === 0 && second !== 0) big++;
  }
  if (little > pairs / 4) return 'utf-16le';
  return big > pairs / 4 ? 'utf-16be' : undefined;
}

function startsWith(bytes: Uint8Array, mark: number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}
