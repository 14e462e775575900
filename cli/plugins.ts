import { resolve } from 'node:path'
import type { Plugin } from '../src/plugin.js'

/** The plugins that `--plugin` names, each once. Nothing else makes the command line load code. */
export async function loadPlugins(specifiers: readonly string[] = []): Promise<Plugin[]> {
  if (specifiers.length === 0) return []
  const { loadPlugin } = await import('../plugins/node/plugin-file.js')
  const plugins: Plugin[] = []
  for (const specifier of new Map(specifiers.map((given) => [resolve(given), given])).values()) {
    plugins.push(await loadPlugin(specifier))
  }
  return plugins
}
