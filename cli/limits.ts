import { totalmem } from 'node:os'
import { getHeapStatistics } from 'node:v8'
import { MEGABYTE } from '../src/run/memory.js'

const MOST_MEGABYTES = 4096
/** The rest is for the model, for garbage, and for tables that are copied as they grow. */
const SAFE_SHARE = 1 / 3

/** Megabytes, from the bytes that each ceiling allows. One that is 0 or undefined is not known. */
export function safeShare(ceilings: readonly (number | undefined)[]): number {
  const least = Math.min(...ceilings.map((bytes) => bytes || Infinity))
  return Math.min(MOST_MEGABYTES, Math.max(1, Math.floor((least * SAFE_SHARE) / MEGABYTE)))
}

/** For each of so many threads. They have a heap each, but share the machine. */
export function defaultMemoryLimit(threads = 1): number {
  const { heap_size_limit: heap, used_heap_size: used } = getHeapStatistics()
  return safeShare([
    heap - used,
    ...[process.constrainedMemory() ?? 0, totalmem()].map((bytes) => bytes / threads),
  ])
}

/** The limit is on the whole run, so starting up and reading the file count against it. */
export const timeLeft = (limit = Infinity): number => Math.max(0, limit - process.uptime())
