import { expect, test } from 'vitest';
import { expectCopper, inputOf } from './designs';
import { python, readBack, saved } from './programs';

test('ezdxf finds one closed polyline in mm, with a clean audit', (context) => {
  const input = inputOf();
  const found = readBack(python(context, 'ezdxf'), 'read_dxf.py', [saved('dxf', input)]);
  expect(found).toMatchObject({ problems: [], millimetres: true, entities: [{ type: 'LWPOLYLINE', closed: true }] });
  expectCopper(found.entities[0].points, input.spec);
});
