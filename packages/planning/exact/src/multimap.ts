/** A map from each key to a list of items. */
export class MultiMap<Key, Item> extends Map<Key, Item[]> {
  add(key: Key, item: Item): void {
    const list = this.get(key);
    if (list) list.push(item);
    else this.set(key, [item]);
  }

  of(key: Key): Item[] {
    return this.get(key) ?? [];
  }
}
