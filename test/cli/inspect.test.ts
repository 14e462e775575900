import { expect, it } from 'vitest'
import { modelFile, prefsolve } from './bin.js'

const pairAndLoner = () =>
  modelFile({
    variables: ['a', 'b', 'c'].map((name) => ({ name, values: [0, 1] })),
    factors: [{ scope: ['a', 'b'], table: [1, 2, 3, 5] }],
  })

it('prints the figures as text', () => {
  const { stdout } = prefsolve('inspect', pairAndLoner())
  expect(stdout).toMatch(/^assignments +8$/m)
  expect(stdout).toMatch(/^components +2, with up to 2 variables$/m)
  expect(stdout).toMatch(/^elimination memory +under 1 MB$/m)
})

it('prints the figures as JSON', () => {
  const { stdout } = prefsolve('inspect', pairAndLoner(), '--order', 'declared', '--json')
  expect(JSON.parse(stdout)).toMatchObject({
    variables: 3,
    factors: 1,
    components: 2,
    width: 1,
    packed: true,
  })
})
