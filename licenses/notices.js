/** The licence notices and the software bill of materials of the bundle, from the modules that went into it. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const read = (...path) => readFileSync(join(...path), 'utf8');
const manifestOf = (folder) => JSON.parse(read(folder, 'package.json'));
const purlOf = ({ name, version }) => `pkg:npm/${name.replace('@', '%40')}@${version}`;
const textFileOf = (id) => join('licenses', `${id}.txt`);
const idsIn = (license) => license.match(/[\w.-]+/g).filter((word) => !['OR', 'AND'].includes(word));

/** Many packages ship no licence file, or only a pointer. The standard texts then apply, which end the notices. */
function noticeOf({ folder, name, version, license, author, repository }) {
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const standard = idsIn(license).filter((id) => existsSync(textFileOf(id)));
  if (files.length === 0 && standard.length < idsIn(license).length)
    throw new Error(`${name} has no licence file. Add the text of ${license} to licenses/`);
  return [
    `# ${name} ${version} (${license})`,
    `By ${author?.name || author || `the authors of ${name}`}. Source: ${repository?.url ?? repository ?? `npm, as ${name}`}`,
    ...files.map((file) => read(folder, file).trim()),
    ...standard.map((id) => `The full text of ${id} is at the end of this file.`),
  ].join('\n\n');
}

function componentOf(found) {
  const { name, version, license } = found;
  const purl = purlOf(found);
  return { type: 'library', 'bom-ref': purl, name, version, purl, licenses: [{ expression: license }] };
}

export function writeNotices(modules, into) {
  const folders = new Set(
    modules.flatMap((id) => /^[^\0].*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []),
  );
  const own = manifestOf('.');
  // The dependencies that npm installs beside the bundle are listed too.
  for (const name of Object.keys(own.dependencies)) folders.add(join('node_modules', name));
  const found = new Map([...folders].map((folder) => [purlOf(manifestOf(folder)), { ...manifestOf(folder), folder }]));
  const packages = [...found.keys()].sort().map((purl) => found.get(purl));
  const standard = readdirSync('licenses').flatMap((file) =>
    file.endsWith('.txt') ? `# Text of ${file.slice(0, -4)}\n\n${read('licenses', file)}` : [],
  );
  writeFileSync(join(into, 'LICENSES.txt'), [...packages.map(noticeOf), ...standard].join('\n\n'));
  const sbom = {
    bomFormat: 'CycloneDX',
    specVersion: '1.5',
    version: 1,
    metadata: { component: { ...componentOf(own), type: 'application' } },
    components: packages.map(componentOf),
  };
  writeFileSync(join(into, 'sbom.cdx.json'), `${JSON.stringify(sbom, null, 2)}\n`);
}
