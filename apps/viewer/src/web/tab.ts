export interface Tab {
  readonly name: string;
  /** The side panel. */
  readonly panel: HTMLElement;
  /** Called when the tab is selected, to show its content in the viewport. */
  enter(): void;
  leave?(): void;
  onFrame?(): void;
}
