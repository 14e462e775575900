import type { Command } from 'commander'
import { loadPlugins } from '../../plugins/node/plugin-list.js'
import type { EngineOptions } from '../../src/run/options.js'
import { dataFlag, evidenceFlag, formatFlag, type ModelFlags, orderFlag, pluginFlag } from '../flags.js'
import { inspectionAsText } from '../print/inspection.js'
import { print } from '../print/streams.js'
import { toJson } from '../print/text.js'

interface InspectFlags extends ModelFlags, Pick<EngineOptions, 'order'> {
  readonly json?: boolean
}

const EXAMPLES = `
Examples:
  prefsolve inspect examples/weekend.json
  prefsolve inspect model.wcsp --order min-degree --json`

export function addInspectCommand(program: Command): void {
  program
    .command('inspect')
    .description("print a model's size, components, width and the memory that elimination needs")
    .argument('<file>', 'the model')
    .addOption(formatFlag())
    .addOption(evidenceFlag())
    .addOption(dataFlag())
    .addOption(pluginFlag())
    .addOption(orderFlag())
    .option('--json', 'print the figures as JSON')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, { format, data, evidence, plugin, order, json }: InspectFlags) => {
      const [{ inspect }, { withModelFile }] = await Promise.all([
        import('../../index.js'),
        import('../input.js'),
      ])
      const companions = { '.evid': evidence }
      await withModelFile(
        file,
        { format, data, companions, plugins: await loadPlugins(plugin) },
        ({ model }) => {
          const inspection = inspect(model, { order })
          print(json ? [toJson(inspection)] : inspectionAsText(inspection, model))
        },
      )
    })
}
