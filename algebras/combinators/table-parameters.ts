import * as D from 'io-ts/lib/Decoder.js'
import { arrayOf, fault, strictStruct, within, type Decoded } from '../../src/decoding.js'
import { show, suggestion } from '../../src/show.js'
import { chainsFrom, type FiniteAlgebra } from './finite-orders.js'

export type Label = string | number | boolean

export const labelDecoder: D.Decoder<unknown, Label> = {
  decode: (input) =>
    typeof input === 'string' || typeof input === 'boolean' || Number.isFinite(input)
      ? D.success(input as Label)
      : D.failure(input, 'a string, a finite number, true or false'),
}

export function unknownLabel(given: unknown, values: readonly Label[]): string {
  const hint = typeof given === 'string' ? suggestion(given, values.map(String)) : ''
  return `${show(given)} is not one of the algebra's values${hint}`
}

const shapeDecoder = strictStruct(
  {
    values: arrayOf(labelDecoder),
    empty: labelDecoder,
    concat: arrayOf(arrayOf(labelDecoder)),
    prefer: arrayOf(strictStruct({ better: labelDecoder, worse: labelDecoder })),
  },
  { name: D.string, acceptable: arrayOf(labelDecoder) },
)

type Stated = D.TypeOf<typeof shapeDecoder>

/** A lawful table: as it was stated, and with each value replaced by its position. */
export interface CheckedTable extends FiniteAlgebra {
  readonly stated: Stated
}

function positionsDecoder(values: readonly Label[]) {
  const positions = new Map<unknown, number>(values.map((value, at) => [value, at]))
  const position: D.Decoder<unknown, number> = {
    decode: (label) => {
      const at = positions.get(label)
      return at === undefined ? fault(label, unknownLabel(label, values)) : D.success(at)
    },
  }
  const onePerValue = <A>(item: D.Decoder<unknown, A>, what: string) =>
    D.parse((items: A[]) =>
      items.length === values.length
        ? D.success(items)
        : fault(items, `expected ${what} for each of the ${values.length} values, got ${items.length}`),
    )(arrayOf(item))
  return D.struct({
    empty: position,
    concat: onePerValue(onePerValue(position, 'an item'), 'a row'),
    prefer: arrayOf(D.struct({ better: position, worse: position })),
    acceptable: arrayOf(position),
  })
}

function monoidFault(concat: number[][], empty: number, names: readonly string[]): string | undefined {
  for (const [a, row] of concat.entries()) {
    if (row[empty] !== a) return `empty is not neutral: ${names[a]} ⊗ ${names[empty]} is ${names[row[empty]]}`
    const b = row.findIndex((ab, other) => ab !== concat[other][a])
    if (b < 0) continue
    const [x, y] = [names[a], names[b]]
    return `not commutative: ${x} ⊗ ${y} is ${names[row[b]]}, but ${y} ⊗ ${x} is ${names[concat[b][a]]}`
  }
  for (const [a, row] of concat.entries()) {
    for (const [b, ab] of row.entries()) {
      const c = concat[b].findIndex((bc, other) => row[bc] !== concat[ab][other])
      if (c < 0) continue
      const [x, y, z, left, right] = [a, b, c, concat[ab][c], row[concat[b][c]]].map((at) => names[at])
      return `not associative: (${x} ⊗ ${y}) ⊗ ${z} is ${left}, but ${x} ⊗ (${y} ⊗ ${z}) is ${right}`
    }
  }
  return undefined
}

function cycleThrough(start: number, before: ReadonlyMap<number, number>): number[] {
  const cycle = [start]
  do cycle.unshift(before.get(cycle[0]) ?? start)
  while (cycle[0] !== start)
  return cycle
}

function checkTable(stated: Stated): Decoded<CheckedTable> {
  const { values } = stated
  const names = values.map((value) => show(value))
  const repeat = values.findIndex((value, at) => values.indexOf(value) < at)
  if (repeat >= 0) return within('values', within(repeat, fault(values, `${names[repeat]} is listed twice`)))
  const positions = positionsDecoder(values).decode({ acceptable: values, ...stated })
  if (positions._tag === 'Left') return positions
  const { empty, concat, prefer, acceptable } = positions.right

  const broken = monoidFault(concat, empty, names)
  if (broken) return within('concat', fault(stated.concat, broken))

  const beats = values.map((): number[] => [])
  for (const { better, worse } of prefer) beats[better].push(worse)
  const chains = values.map((_, start) => chainsFrom(start, beats))
  const looped = chains.findIndex((before, start) => before.has(start))
  if (looped >= 0) {
    const cycle = cycleThrough(looped, chains[looped]).map((at) => names[at])
    return within('prefer', fault(stated.prefer, `the preferences form a cycle: ${cycle.join(' > ')}`))
  }
  return D.success({
    stated,
    concat,
    better: chains.map((before) => values.map((_, worse) => before.has(worse))),
    acceptable: values.map((_, at) => acceptable.includes(at)),
  })
}

/** The carrier is finite, so the laws are proved here, not sampled. */
export const tableDecoder: D.Decoder<unknown, CheckedTable> = D.parse(checkTable)(shapeDecoder)
