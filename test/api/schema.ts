import Ajv from 'ajv';
import { expect } from 'vitest';
import schema from '../../schema/report.schema.json';

const validate = new Ajv({ strict: true, strictTypes: false }).compile(schema);

/** The schema allows members that a later release may add. This release must have none that it does not describe. */
export function expectValidReport(report) {
  expect(validate(report) ? [] : validate.errors).toEqual([]);
  expect(undescribed(report, schema, '')).toEqual([]);
  return report;
}

function undescribed(value, node, where) {
  if (typeof value !== 'object') return [];
  const parts = partsOf(node);
  if (Array.isArray(value)) {
    const { items } = parts.find((part) => part.items);
    return value.flatMap((item) => undescribed(item, items, `${where}[]`));
  }
  const properties = Object.assign({}, ...parts.map((part) => part.properties));
  return Object.entries(value).flatMap(([key, member]) =>
    properties[key] ? undescribed(member, properties[key], `${where}.${key}`) : [`${where}.${key}`],
  );
}

function partsOf(node) {
  if (node.$ref) return partsOf(schema.definitions[node.$ref.split('/').pop()]);
  return [node, ...(node.allOf ?? []).flatMap(partsOf)];
}
