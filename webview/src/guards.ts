// Checks of plain data that came from outside the page.

export type Guard<T> = (value: unknown) => value is T;

export const number = (value: unknown): value is number => Number.isFinite(value);
export const positive = (value: unknown): value is number => number(value) && value > 0;
export const text = (value: unknown): value is string => typeof value === 'string';
export const boolean = (value: unknown): value is boolean => typeof value === 'boolean';

export const pair = (value: unknown): value is readonly [number, number] =>
  Array.isArray(value) && value.length === 2 && number(value[0]) && number(value[1]);

export function oneOf<T extends string>(...choices: T[]): Guard<T> {
  return (value): value is T => choices.includes(value as T);
}

export function keyOf<T extends string>(table: Record<T, unknown>): Guard<T> {
  return oneOf(...(Object.keys(table) as T[]));
}

export function optional<T>(guard: Guard<T>): Guard<T | undefined> {
  return (value): value is T | undefined => value === undefined || guard(value);
}

export function list<T>(guard: Guard<T>): Guard<T[]> {
  return (value): value is T[] => Array.isArray(value) && value.every(guard);
}

export function dictionary<T>(guard: Guard<T>): Guard<Record<string, T>> {
  return (value): value is Record<string, T> => isObject(value) && Object.values(value).every(guard);
}

/** An object with the fields that the page reads; `holds` then checks them against each other. */
export function record<T>(fields: { [K in keyof T]?: Guard<T[K]> }, holds?: (value: T) => boolean): Guard<T> {
  const entries = Object.entries(fields) as [string, Guard<unknown>][];
  return (value): value is T =>
    isObject(value) && entries.every(([key, guard]) => guard(value[key])) && (holds?.(value as T) ?? true);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** Deep equality of plain data. */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((x, i) => sameData(x, b[i]));
  if (!isObject(a) || !isObject(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => sameData(a[key], b[key]));
}
