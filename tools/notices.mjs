// Gathers the licence notices of other people's packages into one file.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const INTRODUCTION = `Mound includes the packages below, each under its own licence: in dist/node_modules, or in the viewer's page.
Their tests, examples, manuals and type declarations are left out. minecraft-data is cut down to some versions
and kinds of data, and its file data.js is rewritten to match. All other files are unchanged.
The text of a licence that a package only names is at https://spdx.org/licenses/.
`;

/** Some packages have no licence file. Theirs is in a section of the README, or only named in package.json. */
function licenceText(folder) {
  const read = (pattern) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && pattern.test(entry.name))
      .map(({ name }) => readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n').trim())
      .join('\n\n');
  const inReadme = () => /^#+ *licen[sc](?:e|ing)\b.*\n([^]*?)(?=^#+ |(?![^]))/im.exec(read(/^readme/i))?.[1].trim();
  return read(/^(licen[sc]e|copying|notice)/i) || inReadme();
}

function noticeOf(folder) {
  const { name, version, license, author, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  // minecraft-data has the data's own terms and credits in a folder of the same name.
  const text = licenceText(folder) || (existsSync(join(folder, name, 'README.md')) && licenceText(join(folder, name)));
  if (!license && !text) throw new Error(`${name} states no licence, so it cannot be included`);
  const facts = { Licence: license, Author: author?.name ?? author, Source: repository?.url ?? repository };
  const lines = Object.entries(facts).flatMap(([label, value]) => (value ? [`${label}: ${value}`] : []));
  return [
    `${name} ${version}`,
    ...lines,
    '',
    text || 'The package names its licence, and comes with no text of it.',
    '',
  ].join('\n');
}

export function writeNotices(file, folders) {
  const notices = [...new Set(folders.map(noticeOf))].sort();
  writeFileSync(file, [INTRODUCTION, ...notices].join(`\n${'='.repeat(80)}\n`));
}
