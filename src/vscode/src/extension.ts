import { commands, ExtensionContext, FileSystemWatcher, window, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): Promise<void> {
    const watcher = workspace.createFileSystemWatcher('**/*.{dirm,fsm,gen}');

    // Restarts wait for each other, so that two servers never run at once.
    let latest = Promise.resolve();
    const restart = () => (latest = latest.then(deactivate).then(() => start(watcher)));

    context.subscriptions.push(
        watcher,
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
}

async function start(watcher: FileSystemWatcher): Promise<void> {
    const settings = workspace.getConfiguration('dirm');
    const command = settings.get<string>('path') || 'dirm';
    client = new LanguageClient(
        'dirm',
        'DirmLang',
        { command, args: ['lsp', ...settings.get<string[]>('arguments', [])] },
        {
            documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'dirm' })),
            synchronize: { fileEvents: watcher },
        },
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
