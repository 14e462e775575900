import { extname } from 'node:path'
import type { Command } from 'commander'
import { loadPlugins } from '../../plugins/node/plugin-list.js'
import { PrefsolveError } from '../../src/errors.js'
import type { Format } from '../../src/format.js'
import { MODEL } from '../files/kinds.js'
import { dataFlag, evidenceFlag, forceFlag, formatFlag, type ModelFlags, pluginFlag } from '../flags.js'
import { printWarning } from '../print/streams.js'

interface ConvertFlags extends ModelFlags {
  readonly to?: string
  readonly force?: boolean
}

const STANDARD_OUTPUT = '-'

const EXAMPLES = `
Examples:
  prefsolve convert model.wcsp model.json
  prefsolve convert model.json --to cfn > model.cfn`

/** The longest extension wins, as it does in reading. */
function targetFormat(output: string, to: string | undefined, formats: Iterable<Format>): string {
  const writable = [...formats].filter(({ write }) => write)
  const names = writable.map(({ name }) => name)
  const [longest] = writable
    .flatMap(({ name, extensions }) => extensions.map((extension) => ({ name, extension })))
    .filter(({ extension }) => output.toLowerCase().endsWith(extension.toLowerCase()))
    .sort((a, b) => b.extension.length - a.extension.length)
  const chosen = to ?? (output === STANDARD_OUTPUT ? 'json' : longest?.name)
  if (chosen !== undefined && names.includes(chosen)) return chosen
  const detail = `cannot write "${to ?? extname(output)}"; --to takes ${names.join(', ')}`
  throw new PrefsolveError('unsupported', detail, { place: to === undefined ? output : '--to' })
}

export function addConvertCommand(program: Command): void {
  program
    .command('convert')
    .description('write a model in another format')
    .argument('<file>', 'the model')
    .argument('[output]', 'the file to write, or - for standard output', STANDARD_OUTPUT)
    .option('--to <name>', 'the format to write (default: by extension, or json on standard output)')
    .addOption(forceFlag())
    .addOption(formatFlag())
    .addOption(evidenceFlag())
    .addOption(dataFlag())
    .addOption(pluginFlag())
    .addHelpText('after', EXAMPLES)
    .action(
      async (file: string, output: string, { format, data, evidence, to, force, plugin }: ConvertFlags) => {
        const [{ writeModel }, { createRegistry }, { withModelFile }, { writeWhole }] = await Promise.all([
          import('../../plugins/formats/write.js'),
          import('../../plugins/registry.js'),
          import('../input.js'),
          import('../files/write.js'),
        ])
        const plugins = await loadPlugins(plugin)
        const target = targetFormat(output, to, createRegistry(plugins).formats.values())
        const saved = output === STANDARD_OUTPUT ? undefined : { path: output, kind: MODEL, force }
        const options = { format, data, companions: { '.evid': evidence }, plugins, outputs: [saved] }
        const warnings: string[] = []
        let text = ''
        await withModelFile(file, options, ({ model }) => {
          text = writeModel(model, {
            format: target,
            plugins,
            onWarning: (warning) => warnings.push(warning),
          })
        })
        if (saved) writeWhole(saved, text)
        else process.stdout.write(text)
        warnings.forEach(printWarning)
      },
    )
}
