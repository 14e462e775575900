// Runs the experiments in this folder. Every other file here exports
//
//   export const experiments = [{ name, title, needsCorpus?, run({ corpus }) }]
//
// `run` may be async, and returns Markdown: usually `table(headings, rows)` from ../lib/table.js. `corpus` is
// that of ../lib/corpus.js, or undefined. With --write the Markdown goes into bench/papers/README.md, between
// `<!-- bench:NAME -->` and `<!-- /bench:NAME -->`.
import { existsSync, readdirSync } from 'node:fs'
import path from 'node:path'
import { Command } from 'commander'
import { openCorpus } from '../lib/corpus.js'
import { hardware } from '../lib/measure.js'
import { writeSection } from '../lib/page.js'

const PAGE = new URL('README.md', import.meta.url)

async function allExperiments() {
  const files = readdirSync(import.meta.dirname).filter((file) => file.endsWith('.js') && file !== 'run.js')
  const found = []
  for (const file of files.sort()) {
    const { experiments } = await import(`./${file}`)
    if (!Array.isArray(experiments)) throw new Error(`${file} does not export "experiments"`)
    found.push(...experiments.map((experiment) => ({ ...experiment, group: path.basename(file, '.js') })))
  }
  return found
}

function select(experiments, names) {
  const known = new Set(experiments.flatMap(({ name, group }) => [group, name]))
  const unknown = names.find((name) => !known.has(name))
  if (unknown) throw new Error(`unknown experiment "${unknown}"; the choices are ${[...known].join(', ')}`)
  return experiments.filter(
    ({ name, group }) => !names.length || names.includes(name) || names.includes(group),
  )
}

async function report({ name, title, needsCorpus, run }, corpus, write) {
  console.log(`\n## ${title} (${name})\n`)
  if (needsCorpus && !corpus) return console.log('Skipped: it needs --corpus DIR.')
  const start = Date.now()
  const markdown = await run({ corpus })
  const took = `Measured in ${Math.ceil((Date.now() - start) / 1000)} s`
  console.log(`${markdown}\n\n${took}.`)
  if (write) await writeSection(PAGE, { name, title }, `${markdown}\n\n${took} on ${hardware()}.`)
}

async function main(names, { corpus, write }) {
  // npm runs a script from the package's root, wherever it was called.
  const directory = corpus && path.resolve(process.env.INIT_CWD ?? '.', corpus)
  if (directory && !existsSync(directory)) throw new Error(`--corpus: there is no folder ${directory}`)
  const chosen = select(await allExperiments(), names)
  console.log(hardware())
  for (const experiment of chosen) {
    await report(experiment, directory && openCorpus(directory), write).catch((error) => {
      console.error(`${experiment.name} failed:`, error)
      process.exitCode = 1
    })
  }
}

await new Command('npm run bench:papers --')
  .description("Repeat the papers' experiments, and print Markdown tables.")
  .argument('[names...]', 'experiments, or files of them without .js (default: all)')
  .option('--corpus <dir>', 'the folder that holds spot5/, spot5-fronts/ and single/')
  .option('--write', 'put the tables, and the hardware, into bench/papers/README.md')
  .action(main)
  .parseAsync()
  .catch((error) => {
    console.error(`bench:papers: ${error.message}`)
    process.exitCode = 2
  })
