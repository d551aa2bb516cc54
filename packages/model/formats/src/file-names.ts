// Which of a folder's files are worth reading. Formats are detected by content, so names can only rule files out.
const HOUSEKEEPING = /^(\.|readme|licen[sc]e|thumbs\.db$|desktop\.ini$)/i;
const DOCUMENTS_AND_PROGRAMS = /\.(md|pdf|png|jpe?g|svg|html|log|py|ipynb|[cm]?js|ts|sh)$/i;

/** Whether a file of this name may hold a structure or a plan. */
export function mayHoldStructure(name: string): boolean {
  return !HOUSEKEEPING.test(name) && !DOCUMENTS_AND_PROGRAMS.test(name);
}
