import { ChildProcess } from 'node:child_process';
import { commands, ExtensionContext, window, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { launch } from './launch';

let client: LanguageClient | undefined;
let server: ChildProcess | undefined;

export function activate(context: ExtensionContext): Promise<void> {
    // Restarts wait for each other, so that two servers never run at once.
    let latest = Promise.resolve();
    const restart = () => (latest = latest.then(deactivate).then(start));

    context.subscriptions.push(
        commands.registerCommand('dirm.restart', restart),
        workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('dirm') && restart()),
    );
    return restart();
}

export async function deactivate(): Promise<void> {
    const stopping = client;
    client = undefined;

    // A server that never started, or that hangs, cannot be stopped politely.
    await stopping?.dispose().catch(() => undefined);
    server?.kill();
}

async function start(): Promise<void> {
    const settings = workspace.getConfiguration('dirm');
    const command = settings.get<string>('path') || 'dirm';

    // Windows looks for a bare name in the working folder first, and a workspace must not supply the program.
    const cwd = /[\\/]/.test(command) ? workspace.workspaceFolders?.[0]?.uri.fsPath : undefined;
    client = new LanguageClient(
        'dirm',
        'DirmLang',
        async () => (server = await launch(command, settings.get<string[]>('arguments', []), cwd)),
        { documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'dirm' })) },
    );

    try {
        await client.start();
    } catch {
        const open = 'Open Settings';
        void window
            .showErrorMessage(`Could not start "${command} lsp". Install the dirm tool, or set dirm.path.`, open)
            .then((choice) => choice === open && commands.executeCommand('workbench.action.openSettings', 'dirm.'));
    }
}
