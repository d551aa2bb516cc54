/** Lists by key. */
export class Groups<Key, Item> extends Map<Key, Item[]> {
  add(key: Key, item: Item): void {
    const list = this.get(key);
    if (list) list.push(item);
    else this.set(key, [item]);
  }

  of(key: Key): Item[] {
    return this.get(key) ?? [];
  }
}
