// A bound that knows the problem: each worker still to be placed costs at least their cheapest free job.
import { createModel, defineBound, definePlugin, solve, weighted } from 'prefsolve'

const jobs = ['cook', 'drive', 'paint', 'sweep', 'type']
const hours = {
  ann: { cook: 9, drive: 2, paint: 7, sweep: 8, type: 6 },
  bob: { cook: 6, drive: 4, paint: 3, sweep: 7, type: 5 },
  cy: { cook: 5, drive: 8, paint: 1, sweep: 8, type: 9 },
  dee: { cook: 7, drive: 6, paint: 9, sweep: 4, type: 8 },
  eve: { cook: 8, drive: 3, paint: 6, sweep: 5, type: 7 },
}
const workers = Object.keys(hours)

const model = createModel({
  algebra: weighted({ goal: 'min' }),
  variables: workers.map((name) => ({ name, values: jobs })),
  factors: workers.map((name) => ({ scope: [name], value: (job) => hours[name][job] })),
  constraints: [{ type: 'all-different', scope: workers }],
})

const cheapestFreeJob = defineBound({
  name: 'cheapest-free-job',
  description: 'each open worker takes their cheapest job that nobody has yet',
  bound(assigned, { settled, open }) {
    const free = jobs.filter((job) => !Object.values(assigned).includes(job))
    const least = open.map(({ name }) => Math.min(...free.map((job) => hours[name][job])))
    return [least.reduce((sum, cost) => sum + cost, settled)]
  },
})

const plugins = [definePlugin({ name: 'rota', bounds: [cheapestFreeJob] })]
const { status, solutions, stats } = solve(model, { plugins, bound: 'cheapest-free-job' })
console.log(`${status}: ${solutions[0].value} hours, in ${stats.nodes} nodes`, solutions[0].assignment)
