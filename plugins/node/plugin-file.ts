import { statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { isAbsolute, join, resolve } from 'node:path'
import { isRecord } from '../../src/decoding.js'
import { messageOf, PrefsolveError } from '../../src/errors.js'
import type { Plugin } from '../../src/plugin.js'
import { DESCRIBED_ALGEBRA, looksLikeAlgebra } from '../definition/algebra-entry.js'
import { refusePlugin } from '../definition/checks.js'
import { definePlugin, type PluginDefinition } from '../definition/define-plugin.js'
import { inFile } from './text-file.js'

export interface LoadPluginOptions {
  /** The folder that paths and package names are resolved from; by default the current one. */
  readonly from?: string
}

type Exports = Readonly<Record<string, unknown>>

const OURSELVES = /^prefsolve(\/|$)/
const LENT_LIBRARIES = /^(fp-ts|io-ts|fast-check)(\/|$)/
const SOURCE_FILE = /\.[cm]?[jt]s$/

function resolves(id: string, importer: string): boolean {
  try {
    return Boolean(createRequire(importer).resolve(id))
  } catch {
    return false
  }
}

/** Our own modules, each loaded only if the plugin imports it. Its own copy of a library comes first. */
function lentModules(pluginPath: string): Exports {
  const require = createRequire(import.meta.url)
  const lends = (id: string) => OURSELVES.test(id) || (LENT_LIBRARIES.test(id) && !resolves(id, pluginPath))
  const has = (_: object, id: string | symbol) => typeof id === 'string' && lends(id)
  return new Proxy({}, { has, get: (target, id) => (has(target, id) ? require(id as string) : undefined) })
}

async function importModule(specifier: string, from: string): Promise<Exports> {
  const { createJiti } = await import('jiti')
  const importer = join(from, 'index.js')
  const local = resolve(from, specifier)
  const stats = statSync(local, { throwIfNoEntry: false })
  const isPath = specifier.startsWith('.') || isAbsolute(specifier) || stats?.isFile()
  const path = createJiti(importer, { fsCache: false }).esmResolve(isPath ? local : specifier, { try: true })
  if (!path) {
    const missing =
      isPath || SOURCE_FILE.test(specifier) ? 'no such file' : 'no such file or installed package'
    throw new PrefsolveError(
      'invalid-plugin',
      stats?.isDirectory() ? 'this is a folder, not a module' : missing,
    )
  }
  const loader = createJiti(importer, { fsCache: false, virtualModules: lentModules(path) })
  return { ...(await loader.import<Exports>(path)) }
}

/** A module may export a plugin, or just an algebra with what goes with it, such as a `sample`. */
function definitionIn(exports: Exports, name: string): unknown {
  const main = exports.default ?? exports.plugin ?? exports.algebra
  if (isRecord(main) && !looksLikeAlgebra(main)) {
    return 'algebra' in main || 'read' in main ? { name, algebras: [main] } : main
  }
  const algebras = main === undefined ? Object.values(exports).filter(looksLikeAlgebra) : [main]
  if (algebras.length === 1 && looksLikeAlgebra(algebras[0])) {
    const parts = Object.entries(exports).filter(([key]) => Object.hasOwn(DESCRIBED_ALGEBRA, key))
    return { name, algebras: [{ ...Object.fromEntries(parts), algebra: algebras[0] }] }
  }
  // CommonJS exports the plugin as the module itself.
  if (main === undefined && typeof exports.name === 'string') return exports
  return refusePlugin('', 'expected `export default definePlugin({ ... })`, or one exported algebra')
}

/**
 * Runs a TypeScript or JavaScript file, or an installed package, and returns the plugin that it exports.
 * It throws `invalid-plugin`, with `specifier` first in the error's place.
 */
export async function loadPlugin(specifier: string, { from = '.' }: LoadPluginOptions = {}): Promise<Plugin> {
  try {
    return definePlugin(
      definitionIn(await importModule(specifier, resolve(from)), specifier) as PluginDefinition,
    )
  } catch (cause) {
    if (cause instanceof PrefsolveError && cause.code === 'invalid-plugin') throw inFile(specifier, cause)
    const reason = messageOf(cause).split('\nRequire stack:')[0].replace(/\s+/g, ' ').trim()
    throw new PrefsolveError('invalid-plugin', `cannot be loaded: ${reason}`, { place: specifier, cause })
  }
}
