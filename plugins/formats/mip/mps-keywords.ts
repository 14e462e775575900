// What the words of an .mps file mean.
import type { Goal } from '../../../src/algebra/algebra.js'
import { moved } from './expressions.js'
import type { Column, Row } from './program.js'

export interface Constraint extends Row {
  readonly type: string
  right?: number
  range?: number
}

export const GOALS: ReadonlyMap<string, Goal> = new Map([
  ['MIN', 'min'],
  ['MINIMIZE', 'min'],
  ['MAX', 'max'],
  ['MAXIMIZE', 'max'],
])

export const SECTIONS = [
  'NAME',
  'OBJSENSE',
  'OBJSENS',
  'OBJNAME',
  'ROWS',
  'USERCUTS',
  'LAZYCONS',
  'COLUMNS',
  'RHS',
  'RANGES',
  'BOUNDS',
  'INDICATORS',
  'ENDATA',
]
export const OTHER_SECTIONS = [
  'SOS',
  'SETS',
  'QUADOBJ',
  'QMATRIX',
  'QSECTION',
  'QCMATRIX',
  'CSECTION',
  'GENCONS',
  'PWLOBJ',
  'SCENARIOS',
]
/** Sections whose header may hold their data. */
export const ONE_LINERS = ['NAME', 'OBJSENSE', 'OBJSENS', 'OBJNAME']

/** What each type of bound sets, given its number. */
export const BOUNDS = new Map<string, (value: number) => Partial<Column>>([
  ['LO', (lower) => ({ lower })],
  ['UP', (upper) => ({ upper })],
  ['FX', (value) => ({ lower: value, upper: value })],
  ['LI', (lower) => ({ lower, isInteger: true })],
  ['UI', (upper) => ({ upper, isInteger: true })],
  ['SC', (upper) => ({ upper, isSemi: true })],
  ['SI', (upper) => ({ upper, isSemi: true, isInteger: true })],
  ['FR', () => ({ lower: -Infinity, upper: Infinity })],
  ['MI', () => ({ lower: -Infinity })],
  ['PL', () => ({ upper: Infinity })],
  ['BV', () => ({ lower: 0, upper: 1, isInteger: true })],
])

export function limitsOf({ type, right = 0, range }: Constraint): Pick<Row, 'atLeast' | 'atMost'> {
  const width = Math.abs(range ?? (type === 'E' ? 0 : Infinity))
  const isBelow = type === 'L' || (type === 'E' && (range ?? 0) < 0)
  const other = width === Infinity ? (isBelow ? -width : width) : moved(right, isBelow ? -width : width)
  return isBelow ? { atLeast: other, atMost: right } : { atLeast: right, atMost: other }
}
