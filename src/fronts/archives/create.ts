import type { MemoryBudget } from '../../run/memory.js'
import type { Task } from '../../run/options.js'
import type { Indices } from '../../model/tuples.js'
import type { Archive } from '../archive.js'
import type { Space } from '../space.js'
import { IndexedArchive } from './indexed.js'
import { ListArchive } from './list.js'
import { RankedArchive } from './ranked.js'

export function createArchive<A>(
  space: Space<A>,
  memory: MemoryBudget,
  task: Task = 'front',
  count = Infinity,
): Archive<A> {
  if (task === 'ranked') return new RankedArchive(space, task, count, memory)
  const most = task === 'one' ? 1 : count
  // One lane is a total order, whose front is one solution whatever the count.
  const wholeFront = task !== 'all' && (most === Infinity || space.width === 1)
  return space.orderedByLanes && wholeFront
    ? new IndexedArchive(space, 'front', Infinity, memory)
    : new ListArchive(space, task, most, memory)
}

/** For the ties of a problem that is narrower than an archive's, or else has its variables in other places. */
export function archiveOfTies<A>(
  whole: Pick<Archive<unknown>, 'task' | 'count' | 'identify'>,
  space: Space<A>,
  memory: MemoryBudget,
  restored = (assignment: Indices) => assignment,
): Archive<A> {
  const archive = createArchive(space, memory, whole.task === 'ranked' ? 'ranked' : 'all', whole.count)
  archive.identify = (assignment) => whole.identify(restored(assignment))
  return archive
}
