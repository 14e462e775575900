// @ts-check
// Four heirs share twelve things. Nobody may envy another by more than one thing, and then the worst off come first.
import { createModel, leximin, solve, variable } from 'prefsolve'
import * as E from 'prefsolve/expressions'

const THINGS = [
  'boat',
  'piano',
  'car',
  'clock',
  'rug',
  'desk',
  'ring',
  'books',
  'bicycle',
  'lamp',
  'vase',
  'radio',
]
/** Each heir has spread 100 points over them. */
const points = {
  Ann: [30, 5, 20, 6, 4, 8, 12, 7, 3, 2, 2, 1],
  Bob: [12, 28, 15, 9, 3, 4, 6, 14, 2, 3, 1, 3],
  Cem: [22, 10, 30, 2, 8, 5, 3, 1, 10, 4, 3, 2],
  Dee: [8, 18, 12, 14, 9, 6, 20, 4, 1, 2, 5, 1],
}
const heirs = Object.entries(points).map(([name, worths]) => ({ name, worths }))
const owners = THINGS.map((thing) => variable(thing, Object.keys(points)))

/** What each thing in a holder's share is worth to someone. */
const share = (/** @type {string} */ holder, /** @type {number[]} */ worths) =>
  owners.map((owner, at) => E.mul(worths[at], E.is(owner, holder)))

const model = createModel({
  algebra: leximin({ goal: 'max' }),
  variables: owners,
  factors: heirs.map(({ name, worths }) => E.cost(E.add(share(name, worths)))),
  constraints: heirs.flatMap(({ name, worths }) =>
    heirs
      .filter((other) => other.name !== name)
      .map((other) => {
        const theirs = share(other.name, worths)
        const isContent = E.ge(E.add(share(name, worths)), E.sub(E.add(theirs), E.max(theirs)))
        return E.holds(isContent, { name: `${name} hardly envies ${other.name}` })
      }),
  ),
})

const { status, solutions } = solve(model)
const { value, assignment } = solutions[0]
console.log(`${status}: shares of`, ...value)
for (const { name } of heirs)
  console.log(`${name}: ${THINGS.filter((thing) => assignment[thing] === name).join(', ')}`)
