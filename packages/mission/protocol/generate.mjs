// Turns proto/ into src/generated/schema.ts: the descriptor that protobufjs compiles, and a type for each message as
// the codec returns it. Prints the file, or with --write saves it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import protobuf from 'protobufjs';

const root = new protobuf.Root();
root.resolvePath = (_origin, target) => join(import.meta.dirname, '../../../proto', target);
root.loadSync('mound/v1/message.proto', { alternateCommentMode: true }).resolveAll();

const nameOf = (type) => type.fullName.replace('.mound.v1.', '').replaceAll('.', '');
const doc = ({ comment }, indent = '') => (comment ? `${indent}/** ${comment.replaceAll('\n', ' ')} */\n` : '');

function member(field) {
  const scalar = { string: 'string', bool: 'boolean' }[field.type] ?? 'number';
  const item = field.resolvedType ? nameOf(field.resolvedType) : scalar;
  const type = field.repeated ? `readonly ${item}[]` : item;
  return `${doc(field, '  ')}  readonly ${field.name}${field.partOf ? '?' : ''}: ${type};\n`;
}

function declare(type) {
  if (type instanceof protobuf.Enum) {
    const values = Object.keys(type.values).map((value) => `'${value}'`);
    return `${doc(type)}export type ${nameOf(type)} = ${values.join(' | ')};\n`;
  }
  if (type.name === 'Message') {
    return `/** Each kind of message, by the name of its field in the envelope. */\nexport interface Bodies {\n${type.oneofs.body.fieldsArray
      .map((field) => `  ${field.name}: ${nameOf(field.resolvedType)};\n`)
      .join('')}}\n`;
  }
  const own = `${doc(type)}export interface ${nameOf(type)} {\n${type.fieldsArray.map(member).join('')}}\n`;
  return [...type.nestedArray.map(declare), own].join('\n');
}

const text = [
  '// Generated from proto/ by `npx nx run protocol:generate`. Do not edit.\n',
  ...root.lookup('mound.v1').nestedArray.map(declare),
  `export const descriptor = ${JSON.stringify(root.toJSON())};\n`,
].join('\n');

if (process.argv.includes('--write')) writeFileSync(join(import.meta.dirname, 'src/generated/schema.ts'), text);
else process.stdout.write(text);
