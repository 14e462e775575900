// The entry point of a pool's threads.
import { Piscina } from 'piscina'
import type { ThreadSettings } from '../plugins/node/threads/protocol.js'
import { jobServer } from '../plugins/node/threads/serve.js'

const settings = Piscina.workerData as ThreadSettings
// A plugin gets the library through `require`, which is safe to end a thread in only once the library is loaded.
if (settings.plugins.length > 0) await import('../index.js')

export default jobServer(settings)
