// The messages, fields and enum values of the .proto files.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Enum, Namespace, Type, type Field, type ReflectionObject } from 'protobufjs';
import { loadProto } from '../messages';
import type { Probe } from './facts';

export const probeProtobuf: Probe = async ({ root }) => {
  const folder = join(root, 'proto');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.proto'));
  return factsOf(loadProto(folder, files));
};

function factsOf(node: ReflectionObject): string[] {
  const name = node.fullName.slice(1);
  if (node instanceof Enum) return Object.entries(node.values).map(([key, number]) => `${name}.${key} = ${number}`);
  return [
    ...(node instanceof Type ? [`${name} is a message`, ...node.fieldsArray.map(describeField)] : []),
    ...(node instanceof Namespace ? node.nestedArray.flatMap(factsOf) : []),
  ];
}

function describeField(field: Field): string {
  const type = field.resolvedType?.fullName.slice(1) ?? field.type;
  const oneof = field.partOf ? `in oneof ${field.partOf.name}` : 'singular';
  const label = field.map ? 'map' : field.repeated ? 'repeated' : field.options?.proto3_optional ? 'optional' : oneof;
  return `${field.fullName.slice(1)} = ${field.id}, ${type}, ${label}`;
}
