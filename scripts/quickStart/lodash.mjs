// The part of lodash that Chevrotain calls, for the arrays and plain objects that it passes. The real one takes longer
// to load than a synthesis takes to run. A function that is missing here fails the build.

const items = (collection) => (Array.isArray(collection) ? collection : Object.values(collection ?? {}));

export const { assign } = Object;
export const { isArray } = Array;
export const identity = (value) => value;
export const noop = () => {};

export const isFunction = (value) => typeof value === 'function';
export const isObject = (value) => Object(value) === value;
export const isRegExp = (value) => value instanceof RegExp;
export const isString = (value) => typeof value === 'string';
export const isUndefined = (value) => value === undefined;
export const isEmpty = (collection) => items(collection).length === 0;

export const has = (object, key) => Object.hasOwn(object ?? {}, key);
export const keys = (object) => Object.keys(object ?? {});
export const values = (object) => Object.values(object ?? {});
export const clone = (value) =>
  isArray(value) ? value.slice() : isObject(value) ? assign(Object.create(Object.getPrototypeOf(value)), value) : value;
export const pickBy = (object, test) => Object.fromEntries(Object.entries(object).filter(([, value]) => test(value)));

export const first = (list) => list?.[0];
export const last = (list) => list?.at(-1);
export const drop = (list, count = 1) => list.slice(count);
export const dropRight = (list, count = 1) => list.slice(0, Math.max(0, list.length - count));
export const compact = (list) => items(list).filter(Boolean);
export const flatten = (list) => [].concat(...items(list));
export const uniq = (list) => [...new Set(list)];
export const difference = (list, others) => list.filter((item) => !others.includes(item));
export const includes = (collection, item) => items(collection).includes(item);
export const indexOf = (list, item) => list.indexOf(item);

export const every = (collection, test) => items(collection).every(test);
export const some = (collection, test) => items(collection).some(test);
export const find = (collection, test) => items(collection).find(test);
export const filter = (collection, test) => items(collection).filter(test);
export const reject = (collection, test) => items(collection).filter((item) => !test(item));
export const flatMap = (collection, change) => flatten(map(collection, change));

export function map(collection, change) {
  return isArray(collection) ? collection.map(change) : keys(collection).map((key) => change(collection[key], key));
}

export function forEach(collection, visit) {
  map(collection, visit);
}

export function reduce(collection, add, total) {
  forEach(collection, (item, key) => (total = add(total, item, key)));
  return total;
}

export function groupBy(list, keyOf) {
  const groups = {};
  for (const item of list) (groups[keyOf(item)] ??= []).push(item);
  return groups;
}

export function defaults(object = {}, fallbacks) {
  for (const key of keys(fallbacks)) if (object[key] === undefined) object[key] = fallbacks[key];
  return object;
}

export const upperFirst = (text) => text.charAt(0).toUpperCase() + text.slice(1);
