import type { ValueAlgebra } from '../../src/algebra/algebra.js'
import { type Field, isField, nameOf, type Tree } from './fields.js'
import type { Reading } from './lanes.js'

type Readings = ReadonlyMap<Field, Reading>

const WORDS = { sum: 'a sum', largest: 'a largest entry', smallest: 'a smallest entry', union: 'a union' }

const quoted = (key: string | number): string =>
  /^[A-Za-z_$][\w$]*$/.test(String(key)) ? String(key) : JSON.stringify(key)

/** No built-in keeps the best of its entries, and none takes truth values as amounts. */
function builtInFor({ type }: Field, { operation, goal }: Reading): string | undefined {
  const isWorst = operation === (goal === 'min' ? 'largest' : 'smallest') && type === 'number'
  const name =
    operation === 'sum' ? 'weighted' : operation === 'union' ? 'setInclusion' : isWorst && 'bottleneck'
  return name ? `${name}({ goal: '${goal}' })` : undefined
}

function declarationOf(tree: Tree, readings: Readings): string | undefined {
  if (isField(tree)) return builtInFor(tree, readings.get(tree) as Reading)
  const { keys } = tree
  const parts = tree.parts.map((part) => declarationOf(part, readings))
  if (parts.includes(undefined)) return undefined
  return typeof keys[0] === 'number'
    ? `product(${parts.join(', ')})`
    : `struct({ ${parts.map((part, at) => `${quoted(keys[at])}: ${part}`).join(', ')} })`
}

/** What the algebra looks like, and how to say so. */
export function adviceOn<A>(
  algebra: ValueAlgebra<A>,
  tree: Tree,
  readings: Readings,
  isDominance: boolean,
): string {
  const parts = [...readings].map(([field, { operation, goal }]) => {
    const where = field.path.length > 0 ? ` in ${nameOf(field)}` : ''
    return `${WORDS[operation]} to ${goal}imise${where}`
  })
  const listed = parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : parts[0]
  const look = `${algebra.name} looks like ${listed}${isDominance ? '' : ', under an order of its own'}`
  let declaration = declarationOf(tree, readings)
  if (!declaration)
    return `${look}; if that always holds, every engine can make use of it with packed: 'infer' (--infer)`
  if (!isDominance) declaration = `refine(${declaration}, { better })`
  if (algebra.acceptable) declaration = `withLimit(${declaration}, { acceptable })`
  const hasOtherSets = [...readings.keys()].some(
    ({ type, survey }) =>
      type === 'set' || (type === 'list' && survey.flat(2).some((item) => typeof item !== 'string')),
  )
  const note = hasOtherSets ? ', with sets as arrays of strings' : ''
  return `${look}; if that always holds, every engine can make use of it with packed: 'infer' (--infer), or declared as ${declaration}${note}`
}
