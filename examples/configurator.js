// @ts-check
// An electric bicycle: every best trade of price against comfort, for a customer who needs 80 km of range.
// Run it with `node examples/configurator.js`.
import { capacity, createModel, factorsFor, hardRule, pareto, solve, variable } from 'prefsolve'

/**
 * A choice among options, each with its price, weight in kilograms and comfort.
 * @template {string} Option
 * @param {string} name
 * @param {Record<Option, [price: number, kilos: number, comfort: number]>} options
 */
function part(name, options) {
  const values = /** @type {Option[]} */ (Object.keys(options))
  const specs = Object.entries(options).map(([option, [price, kilos, comfort]]) => [
    option,
    { price, kilos, comfort },
  ])
  /** @type {Record<string, { price: number, kilos: number, comfort: number }>} */
  const spec = Object.fromEntries(specs)
  return { ...variable(name, values), spec }
}

const frame = part('frame', { steel: [320, 3.4, 2], alloy: [450, 2.1, 1], carbon: [1250, 1.2, 4] })
const fork = part('fork', { rigid: [60, 0.9, 0], coil: [140, 2.4, 3], air: [390, 1.6, 5] })
const motor = part('motor', { front: [240, 2.6, 0], rear: [330, 3.1, 2], mid: [720, 2.9, 5] })
const battery = part('battery', { '400Wh': [380, 2.4, 0], '500Wh': [490, 2.9, 0], '750Wh': [740, 4.3, 0] })
const gears = part('gears', { single: [25, 0.3, 0], derailleur: [110, 0.8, 2], hub: [290, 1.7, 4] })
const drive = part('drive', { chain: [20, 0.3, 0], belt: [150, 0.1, 2] })
const brakes = part('brakes', { rim: [40, 0.4, 0], cable: [85, 0.7, 1], hydraulic: [170, 0.6, 3] })
const tyres = part('tyres', { slick: [50, 0.7, 0], touring: [70, 1.3, 2], balloon: [95, 1.9, 3] })
const rack = part('rack', { none: [0, 0, 0], light: [45, 0.6, 1], cargo: [120, 1.8, 2] })
const parts = [frame, fork, motor, battery, gears, drive, brakes, tyres, rack]

const WATT_HOURS_PER_KM = { front: 6.2, rear: 5.8, mid: 4.8 }
const DRAG = { slick: 1, touring: 1.05, balloon: 1.2 }

const algebra = pareto({
  objectives: [
    { name: 'price', goal: 'min', limit: 2600 },
    { name: 'comfort', goal: 'max', limit: 12 },
  ],
})
const { cost, factor, softRule } = factorsFor(algebra)

const model = createModel({
  algebra,
  variables: parts,
  factors: [
    ...parts.map((item) =>
      factor({
        scope: [item],
        value: (option) => cost({ price: item.spec[option].price, comfort: item.spec[option].comfort }),
      }),
    ),
    factor({
      name: 'bundle discount',
      scope: [gears, drive],
      value: (gears, drive) => cost({ price: gears === 'hub' && drive === 'belt' ? -60 : 0 }),
    }),
    softRule({
      name: 'a rigid alloy bicycle is harsh',
      scope: [frame, fork],
      holds: (frame, fork) => frame !== 'alloy' || fork !== 'rigid',
      penalty: cost({ comfort: -2 }),
    }),
  ],
  constraints: [
    hardRule({
      name: 'a belt cannot be derailed',
      scope: [drive, gears],
      holds: (drive, gears) => drive !== 'belt' || gears !== 'derailleur',
    }),
    hardRule({
      name: 'the rear hub holds a motor or gears',
      scope: [motor, gears],
      holds: (motor, gears) => motor !== 'rear' || gears !== 'hub',
    }),
    hardRule({
      name: 'cargo needs a metal frame and disc brakes',
      scope: [rack, frame, brakes],
      holds: (rack, frame, brakes) => rack !== 'cargo' || (frame !== 'carbon' && brakes !== 'rim'),
    }),
    hardRule({
      name: '80 km of range',
      scope: [battery, motor, tyres],
      holds: (battery, motor, tyres) => parseInt(battery) / (WATT_HOURS_PER_KM[motor] * DRAG[tyres]) >= 80,
    }),
    capacity({ name: 'weight', scope: parts, usage: (item, option) => item.spec[option].kilos, atMost: 14 }),
  ],
})
const { status, solutions } = solve(model)

/** @param {unknown[]} cells */
const row = (...cells) =>
  cells
    .map((cell) => String(cell).padEnd(11))
    .join('')
    .trimEnd()
console.log(`${status}: ${solutions.length} bicycles`)
console.log(row('price', 'comfort', ...parts.map(({ name }) => name)))
for (const { value, assignment } of solutions)
  console.log(row(...value, ...parts.map(({ name }) => assignment[name])))
