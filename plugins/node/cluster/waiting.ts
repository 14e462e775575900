const GRACE_MS = 1000

/** For work that would wait for ever while Redis is away. */
export async function isDoneWithin(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined
  const late = new Promise<false>((resolve) => (timer = setTimeout(resolve, milliseconds, false)))
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer))
}

/** As `isDoneWithin`, until told to stop. Work that takes only a moment is always waited for. */
export async function isDoneUnless(isStopped: () => boolean, work: Promise<unknown>): Promise<boolean> {
  while (!(await isDoneWithin(GRACE_MS, work))) if (isStopped()) return false
  return true
}
