import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Plugin } from '../../src/plugin.js'
import { refuseOption } from '../../src/run/options.js'

/** Paths or package names, from what a caller gave as `plugins`. */
export function pluginSpecifiers(given: readonly (string | URL)[] = []): string[] {
  const isNamed = (item: unknown) => typeof item === 'string' || item instanceof URL
  if (!Array.isArray(given) || !given.every(isNamed)) {
    refuseOption(
      'plugins',
      'expected the paths of plugin modules, since functions cannot be sent to a worker',
    )
  }
  return given.map((item) => (String(item).startsWith('file:') ? fileURLToPath(item) : String(item)))
}

/** The plugins of these modules, each once. Nothing else makes the command line or a worker load code. */
export async function loadPlugins(specifiers: readonly string[] = [], from = '.'): Promise<Plugin[]> {
  if (specifiers.length === 0) return []
  const { loadPlugin } = await import('./plugin-file.js')
  const plugins: Plugin[] = []
  for (const specifier of new Map(specifiers.map((given) => [resolve(from, given), given])).values()) {
    plugins.push(await loadPlugin(specifier, { from }))
  }
  return plugins
}
