import type { Format, LoadedModel } from '../../src/format.js'
import type { Constraint } from '../../src/model/model.js'
import { attempt, leastCost, loadedModel } from './loading.js'
import { Scanner } from './scanner.js'
import { variableName } from './tables.js'

/** The literature on SPOT5 counts memory in these units, and allows this many, whatever the file says. */
const MEMORY_UNIT = 451
const CAPACITY = 200

const NOT_TAKEN = 0

interface Photograph {
  readonly name: string
  readonly importance: number
  /** The memory that each camera needs, in the file's order. */
  readonly cameras: ReadonlyMap<number, number>
}

/** Records are lines, so a short one must not borrow from the next. */
function stayOnLine(scanner: Scanner, what: string): string {
  if (scanner.atLineEnd()) scanner.fail(`expected ${what}, but the line ends`)
  return what
}

const field = (scanner: Scanner, what: string, least: number, most?: number): number =>
  scanner.integer(stayOnLine(scanner, what), least, most)

function readPhotograph(scanner: Scanner, index: number): Photograph {
  if (scanner.integer('a photograph') !== index) scanner.refuseLastWord(`photograph ${index}`)
  const importance = field(scanner, 'an importance', 0, Number.MAX_SAFE_INTEGER)
  const ways = field(scanner, 'the number of ways', 0)
  const cameras = new Map<number, number>()
  while (cameras.size < ways) {
    const camera = field(scanner, 'a camera', NOT_TAKEN + 1)
    if (cameras.has(camera)) scanner.fail(`camera ${camera} is listed twice`)
    const memory = scanner.number(stayOnLine(scanner, 'an amount of memory'))
    if (memory < 0) scanner.refuseLastWord('an amount of memory (0 or more)')
    cameras.set(camera, Math.round(memory / MEMORY_UNIT))
  }
  scanner.skipRestOfLine()
  return { name: variableName(index), importance, cameras }
}

function readCamera(scanner: Scanner, { name, cameras }: Photograph): number {
  const camera = field(scanner, 'a camera', NOT_TAKEN)
  if (camera === NOT_TAKEN || cameras.has(camera)) return camera
  return scanner.refuseLastWord(`a camera of ${name} (${[...cameras.keys()].join(', ')})`)
}

function readConflict(scanner: Scanner, arity: number, photographs: readonly Photograph[]): Constraint {
  if (!Number.isInteger(arity) || arity < 1) scanner.refuseLastWord('an arity (a whole number, 1 or more)')
  const scope: Photograph[] = []
  while (scope.length < arity)
    scope.push(photographs[field(scanner, 'a photograph', 0, photographs.length - 1)])
  const tuples: number[][] = []
  do tuples.push(scope.map((photograph) => readCamera(scanner, photograph)))
  while (!scanner.atLineEnd())
  return { type: 'forbid', scope: scope.map(({ name }) => name), tuples }
}

const memoryCapacity = (photographs: readonly Photograph[]): Constraint => ({
  type: 'capacity',
  name: 'memory',
  scope: photographs.map(({ name }) => name),
  usage: photographs.map(({ cameras }) => [0, ...cameras.values()]),
  atMost: CAPACITY,
})

function readConstraints(scanner: Scanner, photographs: readonly Photograph[]): Constraint[] {
  const count = scanner.count('the number of constraints')
  const constraints = Array.from({ length: count }, (_, index) => {
    const first = scanner.number('a constraint')
    const isCapacity = index === count - 1 && scanner.atLineEnd()
    return isCapacity ? memoryCapacity(photographs) : readConflict(scanner, first, photographs)
  })
  scanner.expectEnd(`the constraints (the file declares ${count})`)
  return constraints
}

function readSpot(text: string): LoadedModel {
  const scanner = new Scanner(text)
  const count = scanner.count('the number of photographs', 3)
  const photographs = Array.from({ length: count }, (_, index) => readPhotograph(scanner, index))
  return loadedModel(leastCost(), {
    variables: photographs.map(({ name, cameras }) => ({ name, values: [NOT_TAKEN, ...cameras.keys()] })),
    factors: photographs.map(({ name, importance, cameras }) => ({
      scope: [name],
      table: [importance, ...Array.from(cameras, () => 0)],
    })),
    constraints: readConstraints(scanner, photographs),
  })
}

export const spotFormat: Format = {
  name: 'spot',
  description: 'a SPOT5 satellite scheduling problem',
  extensions: ['.spot'],
  read: (text) => attempt(() => readSpot(text)),
}
