/** When the last job ends, if each in turn goes to the worker that is free first. */
export function makespan(durations, workers) {
  const freeAt = new Array(workers).fill(0)
  for (const duration of durations) freeAt[freeAt.indexOf(Math.min(...freeAt))] += duration
  return Math.max(...freeAt)
}
