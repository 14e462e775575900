// The entry point of a pool's threads.
import { Piscina } from 'piscina'
import type { ThreadSettings } from '../plugins/node/threads/protocol.js'
import { jobServer } from '../plugins/node/threads/serve.js'

export default jobServer(Piscina.workerData as ThreadSettings)
