export { hypervolume, type HypervolumeOptions } from './hypervolume.js'
export { type FurtherTradeOffs, narrow } from './narrow.js'
export { spread } from './spread.js'
