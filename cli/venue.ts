import type { AsyncSolveOptions } from '../plugins/solve.js'
import type { LoadedModel, ModelSource } from '../src/format.js'
import { refuseOption } from '../src/run/options.js'
import type { Result } from '../src/run/result.js'
import { printNote } from './print/streams.js'

/** The flags that say where a model is solved. */
export interface VenueFlags {
  readonly threads?: number
  readonly redis?: string
  readonly run?: string
  readonly jobs?: number
  readonly splitAfter?: number
}

interface Venue {
  /** Present when the model's text must be kept, to be sent on. */
  readonly onSource?: (source: ModelSource) => void
  readonly solve: (loaded: LoadedModel, options: AsyncSolveOptions<unknown>) => Promise<Result<unknown>>
}

/** Checks the flags, and loads only the code that they call for. */
export async function chooseVenue(flags: VenueFlags, specifiers: readonly string[]): Promise<Venue> {
  const { threads, redis, run, ...splitting } = flags
  if (redis === undefined && run !== undefined)
    refuseOption('run', 'it names a run on a cluster, and needs --redis')
  if (redis === undefined && (threads ?? 1) === 1) {
    const [unused] = Object.entries(splitting).find(([, value]) => value !== undefined) ?? []
    if (unused && threads === undefined) refuseOption(unused, 'it needs --threads or --redis')
    const { solveAsync } = await import('../plugins/solve.js')
    return { solve: ({ model }, options) => solveAsync(model, options) }
  }
  let source: ModelSource
  const onSource = (read: ModelSource) => void (source = read)
  const sendable = ({ model, codecs }: LoadedModel) => ({ model, source, codec: codecs.value })
  if (redis === undefined) {
    const { checkThreadOptions, solvePortableOnThreads } = await import('../plugins/node/threads/solve.js')
    const own = { ...splitting, threads, plugins: specifiers }
    checkThreadOptions(own)
    return {
      onSource,
      solve: (loaded, { plugins = [], ...options }) =>
        solvePortableOnThreads(sendable(loaded), { ...options, ...own }, plugins),
    }
  }
  const { checkClusterOptions, solvePortableOnCluster } = await import('../plugins/node/cluster/solve.js')
  const own = { ...splitting, redis, run, onNotice: printNote }
  checkClusterOptions(own)
  return {
    onSource,
    solve: (loaded, { plugins = [], ...options }) =>
      solvePortableOnCluster(sendable(loaded), { ...options, ...own }, plugins),
  }
}
