/** `minecraft:oak_log[axis=y]` is `oak_log`. The blocks of mods keep their namespace. */
export function blockName(state: string): string {
  return state
    .split(/[[{]/, 1)[0]!
    .trim()
    .toLowerCase()
    .replace(/^minecraft:/, '')
    .replaceAll(' ', '_')
    .slice(0, 100);
}

export function isAir(name: string): boolean {
  return ['air', 'cave_air', 'void_air', 'structure_void'].includes(name);
}
