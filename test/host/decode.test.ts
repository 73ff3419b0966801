import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from '../../server/src/host/decode';

const bytes = (hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex');

test.each([
  ['utf-8', false, '35 c2b5 6d 0d0a', '5µm\r\n'],
  ['utf-8', true, 'efbbbf 35 cea9', '5Ω'],
  ['utf-16le', true, 'fffe 3500 a903', '5Ω'],
  ['utf-16be', true, 'feff 0035 03a9', '5Ω'],
  ['utf-16le', false, '3500 2000 a903', '5 Ω'],
  ['utf-16be', false, '0035 0020 03a9', '5 Ω'],
  ['windows-1252', false, '35 a0 b5 6d 96 80 93 94', '5\u00a0µm–€“”'],
  ['windows-1252', true, 'efbbbf 35 b5', '5µ'],
  ['utf-8', false, '', ''],
])('%s, marked %s: %s', (charset, marked, hex, text) => {
  expect(decode(bytes(hex))).toEqual({ text, encoding: { charset, marked } });
  expect(encode(text, { charset, marked })).toEqual(bytes(hex));
});

test('any bytes come back as they were', () => {
  const marks = fc.constantFrom('', 'efbbbf', 'fffe', 'feff');
  fc.assert(
    fc.property(marks, fc.uint8Array({ maxLength: 40 }), (mark, body) => {
      const original = Buffer.concat([bytes(mark), body]);
      const { text, encoding } = decode(original);
      fc.pre(!encoding.charset.startsWith('utf-16') || original.length % 2 === 0);
      expect(encode(text, encoding)).toEqual(original);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('UTF-16 that is cut within a character loses only that character', () => {
  expect(decode(bytes('fffe 3500 36')).text).toBe('5');
  expect(decode(bytes('feff 0035 00')).text).toBe('5');
});

test('a character that Windows-1252 lacks is refused, not replaced', () => {
  expect(() => encode('50 Ω', { charset: 'windows-1252', marked: false })).toThrow(/cannot hold "Ω"/);
});
