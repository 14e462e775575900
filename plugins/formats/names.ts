import { suggestion } from '../../src/show.js'
import { quote } from './scanner.js'

/** Says that a name is unknown, with the closest known one or else all of them. */
export function unknownName(kind: string, name: string, known: ReadonlyMap<string, unknown>): string {
  const hint = suggestion(name, known.keys()) || `; the choices are ${[...known.keys()].join(', ')}`
  return `unknown ${kind} ${quote(name)}${hint}`
}
