// The scenes along the line: its width and its characteristic impedance.
import { formatLength } from '../../../server/src/design/wording';
import type { Layer } from '../layers';
import { formatOhms, type Axis } from '../quantities';
import type { Scene } from './scene';

const ALONG_THE_LINE: Record<'width' | 'impedance', Axis> = {
  width: { format: formatLength, floor: 0, reversed: false },
  impedance: { format: formatOhms, floor: 0, reversed: false },
};

export function profileScene(layers: Layer[], what: 'width' | 'impedance'): Scene {
  return {
    axis: ALONG_THE_LINE[what],
    traces: layers.flatMap(({ label, style, design }) =>
      design ? [{ label, style, x: design.profile.z, y: design.profile[what] }] : [],
    ),
  };
}
