import { isRecord } from '../../src/decoding.js'
import type { Plugin } from '../../src/plugin.js'
import { ENGINE_OPTIONS, TASKS } from '../../src/run/options.js'
import type { Extensions } from '../../src/run/run.js'
import { show } from '../../src/show.js'
import { type AlgebraEntry, toAlgebraType } from './algebra-entry.js'
import {
  ARRAY,
  checkShape,
  FUNCTION,
  listOf,
  NAME,
  optional,
  refusePlugin,
  type Expectations,
  TEXT,
} from './checks.js'

export interface PluginDefinition extends Omit<Plugin, 'algebras'> {
  /** Each is an algebra, `{ algebra, sample, ... }`, or a type from `defineAlgebraType`. */
  readonly algebras?: readonly AlgebraEntry[]
}

const description = optional(TEXT)
const FLAG = optional(['a boolean', (value) => typeof value === 'boolean'])
const SEARCH_PART: Expectations = { name: NAME, description, create: FUNCTION }
const SUFFIXES = listOf(
  'an array such as [".rota"]',
  (item) => typeof item === 'string' && item.startsWith('.'),
)

const SHAPES: Readonly<Record<keyof Extensions, Expectations>> = {
  algebras: {
    type: NAME,
    description,
    read: FUNCTION,
    examples: optional(listOf('an array of objects', isRecord)),
  },
  factorTypes: { type: NAME, description, create: FUNCTION },
  constraintTypes: { type: NAME, description, create: FUNCTION },
  formats: {
    name: NAME,
    description,
    extensions: SUFFIXES,
    companions: optional(SUFFIXES),
    read: FUNCTION,
    write: optional(FUNCTION),
  },
  solvers: {
    name: NAME,
    description,
    tasks: listOf(`an array of ${TASKS.join(', ')}`, (item) => TASKS.some((task) => task === item)),
    reusesSubproblems: FLAG,
    takesNamedParts: FLAG,
    engineOptions: optional(
      listOf(`an array of ${ENGINE_OPTIONS.join(', ')}`, (item) =>
        ENGINE_OPTIONS.some((name) => name === item),
      ),
    ),
    estimate: optional(FUNCTION),
    solve: FUNCTION,
  },
  bounds: { ...SEARCH_PART, needsModel: FLAG },
  variableOrders: SEARCH_PART,
  valueOrders: SEARCH_PART,
}

export const KINDS = Object.keys(SHAPES) as readonly (keyof Extensions)[]

const PLUGIN: Expectations = {
  name: NAME,
  ...Object.fromEntries(KINDS.map((kind) => [kind, optional(ARRAY)])),
}

export const nameOf = (entry: Extensions[keyof Extensions]): string =>
  'type' in entry ? entry.type : entry.name

function checkEntries(
  entries: readonly unknown[],
  kind: keyof Extensions,
  owner: string,
): readonly unknown[] {
  const names = new Set<string>()
  const checked = Array.from(entries, (given, index) => {
    const place = `${owner}: ${kind}[${index}]`
    const entry = kind === 'algebras' ? toAlgebraType(given, place) : given
    if (kind === 'bounds' && isRecord(entry) && 'bound' in entry && !('create' in entry)) {
      refusePlugin(place, 'a bound with a "bound" function is made by defineBound')
    }
    checkShape(entry, SHAPES[kind], place)
    const name = nameOf(entry as Extensions[typeof kind])
    if (names.has(name)) refusePlugin(place, `${show(name)} is listed twice`)
    names.add(name)
    return entry
  })
  return Object.freeze(checked)
}

/** Checks a plugin and returns a frozen copy. It throws `invalid-plugin`, naming the entry at fault. */
export function definePlugin(definition: PluginDefinition): Plugin {
  const owner = typeof definition?.name === 'string' ? `plugin ${show(definition.name)}` : 'plugin'
  checkShape(definition, PLUGIN, owner, true)
  const lists = KINDS.flatMap((kind) => {
    const entries = definition[kind]
    return entries ? [[kind, checkEntries(entries, kind, owner)]] : []
  })
  return Object.freeze({ name: definition.name, ...Object.fromEntries(lists) })
}
