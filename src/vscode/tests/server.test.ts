import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, ErrorCodes, ResponseError } from 'vscode-jsonrpc/node';
import { launch } from '../src/launch';

const dirm = process.env.DIRM ?? resolve('../../artifacts/bin/DirmLang.Cli/debug/dirm');
const [error, hint] = [1, 4];

interface Published {
    diagnostics: { severity: number }[];
}

interface Registrations {
    registrations: { method: string }[];
}

test('VS Code\'s own client sees a verdict change with an import on disk', { timeout: 120_000 }, async (context) => {
    const folder = mkdtempSync(join(tmpdir(), 'dirm test '));
    const uriOf = (name: string) => pathToFileURL(join(folder, name)).href.replace('file://', 'file://localhost');
    const writePlant = (kind: string) =>
        writeFileSync(join(folder, 'plant.dirm'), `${kind} slip; plant G { initial Hall; Hall -> Vault on slip; }`);
    const server = await launch(dirm, ['--stdio', `--clientProcessId=${process.pid}`]);
    const connection = createMessageConnection(server.stdout!, server.stdin!);
    context.after(() => {
        connection.dispose();
        server.kill();
        rmSync(folder, { recursive: true });
    });
    const verdict = (severity: number) =>
        new Promise<void>((seen) =>
            connection.onNotification('textDocument/publishDiagnostics', (published: Published) => {
                if (published.diagnostics.some((each) => each.severity === severity)) {
                    seen();
                }
            }),
        );
    const registered = new Promise<Registrations>((seen) => connection.onRequest('client/registerCapability', seen));
    connection.onRequest('workspace/codeLens/refresh', () => new ResponseError(ErrorCodes.InternalError, 'busy', { retry: true }));
    connection.listen();

    await connection.sendRequest('initialize', {
        rootUri: uriOf(''),
        capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true }, codeLens: { refreshSupport: true } } },
    });
    await connection.sendNotification('initialized', {});
    assert.equal((await registered).registrations[0].method, 'workspace/didChangeWatchedFiles');

    writePlant('unobservable');
    const holds = verdict(hint);
    await connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri: uriOf('main.dirm'), version: 1, text: 'import "plant.dirm"; check C: G.Vault is opaque;' },
    });
    await holds;

    writePlant('observable');
    const fails = verdict(error);
    await connection.sendNotification('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf('plant.dirm'), type: 2 }] });
    await fails;

    const exited = once(server, 'exit');
    await connection.sendRequest('shutdown');
    await connection.sendNotification('exit');
    assert.deepEqual(await exited, [0, null]);
});

test('a tool that is not installed is an error to report', { skip: process.platform === 'win32' }, () =>
    assert.rejects(launch('no-such-dirm', []), { code: 'ENOENT' }));
