// The instance being edited, with undo and redo. Session storage keeps it across a reload of the page.
import { checkInstance, type Instance } from '@mound/model/core';
import { INITIAL_INSTANCE } from './edits';

const STORAGE_KEY = 'mound-draft-1';
const UNDO_STEPS = 200;

export class EditedInstance {
  instance = restore() ?? INITIAL_INSTANCE;
  private readonly past: Instance[] = [];
  private readonly future: Instance[] = [];

  constructor(private readonly onChange: () => void) {
    addEventListener('pagehide', () => this.past.length > 0 && store(this.instance));
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** A change that `continues` a brush stroke shares that stroke's undo step. */
  set(instance: Instance, continues = false): void {
    if (instance === this.instance) return;
    if (!continues && this.past.push(this.instance) > UNDO_STEPS) this.past.shift();
    this.future.length = 0;
    this.instance = instance;
    this.onChange();
  }

  undo(): void {
    this.moveThroughHistory(this.past, this.future);
  }

  redo(): void {
    this.moveThroughHistory(this.future, this.past);
  }

  private moveThroughHistory(from: Instance[], to: Instance[]): void {
    const instance = from.pop();
    if (!instance) return;
    to.push(this.instance);
    this.instance = instance;
    this.onChange();
  }
}

/** Gives `false` if the browser has no storage, or too little. */
function store(instance: Instance): boolean {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(instance));
    return true;
  } catch {
    return false;
  }
}

function restore(): Instance | undefined {
  try {
    const instance = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '') as Instance;
    checkInstance(instance);
    return instance;
  } catch {
    return undefined;
  }
}
