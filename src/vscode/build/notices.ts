// Writes the licence of the extension, and that of every package which esbuild put into its bundle.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const readJson = <T>(path: string) => JSON.parse(readFileSync(path, 'utf8')) as T;

const inputs = Object.keys(readJson<{ inputs: object }>('dist/meta.json').inputs);
const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
const notices = [...folders].sort().map((folder) => {
    const { name, version } = readJson<{ name: string; version: string }>(join(folder, 'package.json'));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|thirdpartynotices)/i.test(file));
    if (files.length === 0) {
        throw new Error(`${name} is bundled, but has no licence file`);
    }

    return [`==== ${name} ${version} ====`, ...files.map((file) => readFileSync(join(folder, file), 'utf8').trim())].join('\n\n');
});

copyFileSync('../../LICENSE', 'dist/LICENSE');
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', `The extension includes these packages.\n\n${notices.join('\n\n')}\n`);
