// A preference from nothing: a journey costs the sum of its fares, and is as rough as its roughest leg.
import { createModel, defineAlgebra, solve } from 'prefsolve'

const journey = defineAlgebra({
  name: 'journey',
  empty: { fare: 0, bumps: 0 },
  concat: (a, b) => ({ fare: a.fare + b.fare, bumps: Math.max(a.bumps, b.bumps) }),
  equals: (a, b) => a.fare === b.fare && a.bumps === b.bumps,
  better: (a, b) => a.fare <= b.fare && a.bumps <= b.bumps && (a.fare < b.fare || a.bumps < b.bumps),
})

const legs = {
  bus: { fare: 10, bumps: 3 },
  train: { fare: 25, bumps: 1 },
  ferry: { fare: 15, bumps: 2 },
}

const model = createModel({
  algebra: journey,
  variables: [
    { name: 'out', values: ['bus', 'train'] },
    { name: 'back', values: ['bus', 'train', 'ferry'] },
  ],
  factors: [
    { scope: ['out'], value: (mode) => legs[mode] },
    { scope: ['back'], value: (mode) => legs[mode] },
  ],
})

for (const { value, assignment } of solve(model).solutions) {
  console.log(`${assignment.out} out, ${assignment.back} back: fare ${value.fare}, bumps ${value.bumps}`)
}
