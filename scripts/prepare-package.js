// npm's `prepare` step, which builds dist/ when Dues is packed or is installed into another project.
import { realpathSync } from 'node:fs';
import { root, run, stop } from './programs.js';

const { npm_command: command = '', npm_config_local_prefix: project = root } = process.env;

// npm also runs this after installing a clone's own dependencies, and a clone runs from its sources.
const forThisClone = realpathSync(project) === realpathSync(root) && ['ci', 'install'].includes(command);
if (!forThisClone && !run('npm run -s build')) stop('Dues could not be built.');
