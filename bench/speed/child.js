// One run: `node child.js RUNNER REQUEST` prints the runner's answer as JSON. A file of runners/ exports
//
//   run({ directory, file, seconds, ...whatever the suite adds })
//
// which gives { status, seconds, points, goals, bound?, reason? }, with values as vectors, or
// { status: 'refused', message }. One that starts another program reports that program's `megabytes` too.
import { existsSync, readFileSync } from 'node:fs'

const STATUS = '/proc/self/status'

/** On Linux, maxRSS starts from the size of the parent process. */
function peakKilobytes() {
  const peak = existsSync(STATUS) && /^VmHWM:\s*(\d+)/m.exec(readFileSync(STATUS, 'utf8'))
  return peak ? Number(peak[1]) : process.resourceUsage().maxRSS
}

const [runner, request] = process.argv.slice(2)
const { run } = await import(`./runners/${runner}.js`)
const answer = await run(JSON.parse(request))
console.log(JSON.stringify({ megabytes: Math.round(peakKilobytes() / 1024), ...answer }))
