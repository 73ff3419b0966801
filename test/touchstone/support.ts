import { expect } from 'vitest';
import { sampledImpedanceAt } from '../../server/src/rf/sampled';
import { portImpedance, readTouchstone } from '../../server/src/rf/touchstone';

export function dataOf(text, fileName) {
  const result = readTouchstone(text, fileName);
  expect(result.error).toBeUndefined();
  return result.data;
}

export const impedanceOf = (data, port, frequency) => sampledImpedanceAt(portImpedance(data, port, 'file'), frequency);

export function expectNear(found, wanted, share = 1e-9) {
  const distance = Math.hypot(found[0] - wanted[0], found[1] - wanted[1]);
  expect(distance, `${found} against ${wanted}`).toBeLessThanOrEqual(share * Math.hypot(...wanted));
}
