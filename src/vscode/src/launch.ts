import { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import spawn from 'cross-spawn';

/** Starts `dirm lsp`. On Windows a native .NET tool is installed as a `.cmd` file, which Node by itself neither finds nor runs. */
export async function launch(command: string, options: string[], cwd?: string): Promise<ChildProcess> {
    const server = spawn(command, ['lsp', ...options], { cwd, windowsHide: true });
    await once(server, 'spawn');

    // On Windows a missing program is reported only now; the client learns of it from the closed streams.
    return server.on('error', () => undefined);
}
