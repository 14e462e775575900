import { existsSync, mkdirSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { runMiniZinc, shippedConfiguration } from '../../plugins/node/minizinc.js'
import { namingFaults } from '../files/faults.js'
import { SOLVER_CONFIGURATION } from '../files/kinds.js'
import { writeWhole } from '../files/write.js'
import { print } from '../print/streams.js'

async function userSolverFolder(): Promise<string> {
  const { text } = await runMiniZinc(['--config-dirs'], 'minizinc install')
  return (JSON.parse(text) as { userSolverConfigDir: string }).userSolverConfigDir
}

/** Writes the shipped configuration where MiniZinc looks for this user's, with paths that hold from there. */
export async function install({
  folder,
  force,
}: {
  readonly folder?: string
  readonly force?: boolean
}): Promise<void> {
  const shipped = shippedConfiguration()
  const given = JSON.parse(readFileSync(shipped, 'utf8')) as { executable: string; mznlib: string }
  const [script, mznlib] = [given.executable, given.mznlib].map((path) => resolve(dirname(shipped), path))
  const path = join(resolve(folder ?? (await userSolverFolder())), 'prefsolve.msc')
  const verb = existsSync(path) ? 'replaced' : 'wrote'
  namingFaults(path, () => mkdirSync(dirname(path), { recursive: true }))
  // Node is named, since an IDE need not have it on its PATH.
  const configuration = { ...given, executable: [process.execPath, script], mznlib }
  writeWhole({ path, kind: SOLVER_CONFIGURATION, force }, `${JSON.stringify(configuration, null, 2)}\n`)
  print([
    `${verb} ${path}`,
    `It runs ${script} with ${process.execPath}; install again if either moves.`,
    'Try: minizinc --solver prefsolve model.mzn',
  ])
}
