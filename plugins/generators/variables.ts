import type { Variable } from '../../src/model/model.js'
import { variableName } from '../formats/tables.js'

/** `x0`, `x1`, … with the values 0, 1, … */
export function numberedVariables(count: number, size: number): Variable[] {
  const values = Array.from({ length: size }, (_, value) => value)
  return Array.from({ length: count }, (_, index) => ({ name: variableName(index), values }))
}
