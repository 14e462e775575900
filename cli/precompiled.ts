// Compiling the modules takes longer than most solves. So the build also makes one script of them, and V8's code for it.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { setFlagsFromString } from 'node:v8'
import { Script } from 'node:vm'

type Program = typeof import('./run.js')

const SCRIPT = new URL('../cli/script.cjs', import.meta.url)
/** Any other build of Node finds none, and compiles the script. */
const CODE = new URL(
  `../cli/script-${process.platform}-${process.arch}-${process.versions.v8}.bin`,
  import.meta.url,
)

// The saved code keeps the name for stack traces, so it is not the path at build time.
const compile = (cachedData?: Buffer) =>
  new Script(readFileSync(SCRIPT, 'utf8'), { filename: 'prefsolve/dist/cli/script.cjs', cachedData })

const programOf = (script: Script): Program =>
  (script.runInThisContext() as (require: NodeJS.Require, url: string) => Program)(
    createRequire(SCRIPT),
    SCRIPT.href,
  )

export function loadPrecompiled(): Program {
  const program = programOf(compile(existsSync(CODE) ? readFileSync(CODE) : undefined))
  // With less inlining the engines are optimised sooner, and run no slower. A flag set any earlier would void the saved code.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200')
  return program
}

/** For the build. It saves only the functions that these commands call, since reading all would take as long as compiling. */
export async function precompile(commands: readonly (readonly string[])[]): Promise<void> {
  const script = compile()
  const { run } = programOf(script)
  for (const words of commands) await run(words)
  writeFileSync(CODE, script.createCachedData())
}
