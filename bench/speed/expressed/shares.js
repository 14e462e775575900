import * as E from 'prefsolve/expressions'
import { times, upTo } from '../../lib/lists.js'
import { sum } from '../../lib/measure.js'
import { objectives, shuffled } from './kit.js'

const named = (prefix, count) => times(count, (at) => `${prefix} ${at}`)
const choices = (prefix, count) => named(prefix, count).map((name) => ({ name, values: [0, 1] }))

/** An algebra under a fair order, and a factor for each amount. */
function underOrder(type, goal, amounts) {
  if (type === 'leximin') return { algebra: { type, goal }, factors: amounts.map((amount) => E.cost(amount)) }
  const names = named('share', amounts.length)
  const weights = names.map((_, rank) => 2 * (names.length - rank) - 1)
  return {
    algebra: {
      type: 'refine',
      algebra: objectives('pareto', names, goal),
      order: type === 'owa' ? { type, weights } : { type },
    },
    factors: amounts.map((amount, at) => E.cost({ [names[at]]: amount })),
  }
}

/** Goods, or under `min`, chores. People half agree on what each is worth. */
export const division = (order, goal) => (draw, agentCount, itemCount) => {
  const agents = named('agent', agentCount)
  const owners = named('item', itemCount).map((name) => ({ name, values: agents }))
  const common = owners.map(() => 1 + draw(50))
  const shares = agents.map((agent) =>
    E.add(owners.map((owner, at) => E.mul(common[at] + draw(50), E.is(owner, agent)))),
  )
  return { variables: owners, ...underOrder(order, goal, shares) }
}

/** Projects within a budget, each of which serves a few districts. */
export const budget = (order) => (draw, districts, count) => {
  const projects = choices('project', count)
  const prices = projects.map(() => 10 + draw(190))
  const gains = times(districts, () =>
    E.add(projects.flatMap((own, at) => (draw(3) ? [] : [E.mul(1 + draw(prices[at]), own)]))),
  )
  const spent = E.add(projects.map((own, at) => E.mul(prices[at], own)))
  return {
    variables: projects,
    ...underOrder(order, 'max', gains),
    constraints: [E.holds(E.le(spent, Math.floor(sum(prices) / 3)))],
  }
}

/** Proportional approval voting. 60 makes the harmonic numbers whole. */
export function committee(draw, candidateCount, voters) {
  const candidates = choices('candidate', candidateCount)
  const harmonic = [0, 60, 90, 110, 125, 137, 147]
  const ballots = times(voters, () => shuffled(candidates, draw).slice(0, 2 + draw(5)))
  return {
    algebra: { type: 'weighted', goal: 'max' },
    variables: candidates,
    factors: ballots.map((ballot) => E.cost(E.element(E.add(ballot), harmonic.slice(0, ballot.length + 1)))),
    constraints: [E.holds(E.eq(E.add(candidates), Math.round(candidateCount / 4)))],
  }
}

/** Jobs go to machines, whose loads should be even. */
export function squaredLoads(draw, machineCount, jobCount) {
  const jobs = named('job', jobCount).map((name) => ({ name, values: upTo(machineCount) }))
  const loads = times(machineCount, (machine) =>
    E.add(jobs.map((job) => E.mul(10 + draw(190), E.is(job, machine)))),
  )
  return {
    algebra: { type: 'weighted', goal: 'min' },
    variables: jobs,
    factors: loads.map((load) => E.cost(E.mul(load, load))),
  }
}

/** Stable matchings with ties, by what each side thinks of them. */
export function matching(draw, count) {
  const [theirs, ours] = times(2, () =>
    times(count, () => shuffled(upTo(count), draw).map((rank) => rank >> 1)),
  )
  const [posts, holders] = ['post of', 'holder of'].map((prefix) =>
    named(prefix, count).map((name) => ({ name, values: upTo(count) })),
  )
  const isContent = (own, ranks, other) => E.is(own, ...upTo(count).filter((at) => ranks[at] <= ranks[other]))
  return {
    algebra: objectives('pareto', ['applicants', 'posts']),
    variables: [...posts, ...holders],
    factors: times(count, (at) =>
      E.cost({ applicants: E.element(posts[at], theirs[at]), posts: E.element(holders[at], ours[at]) }),
    ),
    constraints: times(count, (a) =>
      times(count, (p) => [
        E.holds(E.eq(E.is(posts[a], p), E.is(holders[p], a))),
        E.holds(E.or(isContent(posts[a], theirs[a], p), isContent(holders[p], ours[p], a))),
      ]),
    ).flat(2),
  }
}
