import { builtInAlgebraTypes } from '../algebras/built-in.js'
import { builtInEngines } from '../solvers/index.js'
import { PrefsolveError } from '../src/errors.js'
import type { Extensions, Plugin, Registry } from '../src/plugin.js'
import { show } from '../src/show.js'
import { builtInFormats } from './formats/index.js'

const BUILT_INS: readonly Plugin[] = [
  { name: 'built-in algebras', algebras: builtInAlgebraTypes },
  { name: 'built-in formats', formats: builtInFormats },
  builtInEngines,
]

function collect<K extends keyof Extensions>(
  plugins: readonly Plugin[],
  kind: K,
): Map<string, Extensions[K]> {
  const entries = new Map<string, Extensions[K]>()
  const owners = new Map<string, string>()
  for (const plugin of plugins) {
    for (const entry of (plugin[kind] ?? []) as readonly Extensions[K][]) {
      const name = 'type' in entry ? entry.type : entry.name
      if (owners.has(name)) {
        const detail = `${show(name)} is already among the ${kind}, from ${show(owners.get(name))}`
        throw new PrefsolveError('invalid-plugin', detail, { place: `plugin ${show(plugin.name)}` })
      }
      entries.set(name, entry)
      owners.set(name, plugin.name)
    }
  }
  return entries
}

/** The built-ins and these plugins, by name. */
export function createRegistry(plugins: readonly Plugin[] = []): Registry {
  const all = [...BUILT_INS, ...plugins]
  return {
    algebras: collect(all, 'algebras'),
    formats: collect(all, 'formats'),
    solvers: collect(all, 'solvers'),
    bounds: collect(all, 'bounds'),
    variableOrders: collect(all, 'variableOrders'),
    valueOrders: collect(all, 'valueOrders'),
  }
}
