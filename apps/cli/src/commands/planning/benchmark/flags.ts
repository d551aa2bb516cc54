import type { InputFlags } from '../../../input';
import type { SolvingFlags } from '../../../solving';

export interface BenchFlags extends InputFlags, SolvingFlags {
  readonly suite?: string;
  readonly seeds?: number;
  readonly compare?: boolean;
  readonly out?: string;
  readonly format?: 'table' | 'csv' | 'markdown';
  readonly json?: boolean;
}
