export {
  randomDynamic,
  type RandomDynamicParameters,
  randomWeightChanges,
  type RandomWeightChangesParameters,
} from './dynamic.js'
export { randomMaxSatOnes, type RandomMaxSatOnesParameters } from './max-sat-ones.js'
export { randomWcsp, type RandomWcspParameters } from './wcsp.js'
