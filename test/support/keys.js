// These depend on which rule wins, or on which model is the most typical.
const INCIDENTAL =
  /\.(fraction|trigger|floor|escapement|maxChange\.\w+)$|(recommended|strategies\[\]|policy)\.quota$|^setting\.model\./;

/** Every leaf of a result, as "path: type". */
export function keysOf(node, path = '') {
  if (node === null) return [];
  if (Array.isArray(node)) return [...new Set(node.flatMap((item) => keysOf(item, `${path}[]`)))];
  if (typeof node !== 'object') return INCIDENTAL.test(path) ? [] : [`${path}: ${typeof node}`];
  return Object.entries(node).flatMap(([key, value]) => keysOf(value, path ? `${path}.${key}` : key));
}
