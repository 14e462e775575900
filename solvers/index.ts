import type { Plugin } from '../src/plugin.js'
import { andOr } from './and-or/and-or.js'
import { auto } from './auto/auto.js'
import { costShiftingBound } from './bounds/cost-shifting.js'
import { directedArcBound } from './bounds/directed-arc.js'
import { dynamicMiniBucketBound } from './bounds/dynamic-mini-bucket.js'
import { lookAheadBound } from './bounds/look-ahead.js'
import { simpleBound } from './bounds/simple.js'
import { staticMiniBucketBound } from './bounds/static-mini-bucket.js'
import { weightedSumsBound } from './bounds/weighted-sums.js'
import { branchAndBound } from './branch-and-bound.js'
import { bucketElimination } from './bucket-elimination.js'
import { costShifting } from './cost-shifting/engine.js'
import { decisionDiagram } from './decision-diagram.js'
import { enumerate } from './enumerate.js'
import { hybrid } from './hybrid/hybrid.js'
import { miniBucket } from './mini-bucket.js'
import { russianDoll, specializedRussianDoll } from './russian-doll/russian-doll.js'
import { valueOrders, variableOrders } from './search/heuristics.js'

export const builtInEngines: Plugin = {
  name: 'built-in engines',
  solvers: [
    auto,
    enumerate,
    bucketElimination,
    miniBucket,
    branchAndBound,
    hybrid,
    russianDoll,
    specializedRussianDoll,
    decisionDiagram,
    costShifting,
    andOr,
  ],
  bounds: [
    simpleBound,
    lookAheadBound,
    directedArcBound,
    staticMiniBucketBound,
    dynamicMiniBucketBound,
    weightedSumsBound,
    costShiftingBound,
  ],
  variableOrders,
  valueOrders,
}
