import { MEGABYTE, MemoryExceeded } from './memory.js'

interface HeapStatistics {
  readonly used_heap_size: number
  readonly heap_size_limit: number
}

interface Host {
  readonly process?: { getBuiltinModule?(name: string): { getHeapStatistics?(): HeapStatistics } | undefined }
}

const LARGEST_DEFAULT_LIMIT = 1024
const DEFAULT_SHARE = 0.4
/** The part of V8's limit that only new objects may use. */
const YOUNG_BYTES = 48 * MEGABYTE
/** The rest is for the collector, and for building the result. */
const SAFE_SHARE = 0.7

/** Undefined where the host does not say, as in a browser. */
function heap(): { used: number; limit: number } | undefined {
  const statistics = (globalThis as Host).process?.getBuiltinModule?.('node:v8')?.getHeapStatistics?.()
  if (!statistics) return undefined
  const { used_heap_size: used, heap_size_limit: whole } = statistics
  return { used, limit: Math.max(whole - YOUNG_BYTES, whole / 4) }
}

/** Megabytes. */
export const defaultMemoryLimit = (): number =>
  Math.min(LARGEST_DEFAULT_LIMIT, (DEFAULT_SHARE * (heap()?.limit ?? Infinity)) / MEGABYTE)

/**
 * Gives a function that throws `MemoryExceeded` when the heap is nearly full. Budgets can only guess the size
 * of an algebra's opaque values, and a full heap ends the process.
 */
export function heapWatch(): () => void {
  let least = Infinity
  return () => {
    const now = heap()
    if (!now) return
    least = Math.min(least, now.used)
    if (now.used - least <= SAFE_SHARE * (now.limit - least)) return
    const megabytes = Math.round(now.limit / MEGABYTE)
    throw new MemoryExceeded(
      `the heap of ${megabytes} MB is nearly full; Node's --max-old-space-size enlarges it`,
    )
  }
}
