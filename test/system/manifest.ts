import { readFileSync } from 'node:fs'
import { ROOT } from '../cli/bin.js'

export const manifest = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'))

/** Everything in the exports map, under the name that a user imports. */
export const subpaths = Object.entries(manifest.exports).map(([path, target]) => ({
  specifier: manifest.name + path.slice(1),
  target,
}))

/** The subpaths that are code. */
export const entryPoints = subpaths.filter(({ target }) => typeof target !== 'string')
