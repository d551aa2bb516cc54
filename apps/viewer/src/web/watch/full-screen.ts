// The full-screen view: only the picture and its playback controls. Where the browser refuses, it fills the window.
import { iconButton } from '../icons';

export class FullScreen {
  readonly button = iconButton('expand', 'Full screen', () => this.toggle(), 'Shift F');
  private isOn = false;

  constructor() {
    this.button.ariaPressed = 'false';
    document.addEventListener('fullscreenchange', () => document.fullscreenElement ?? this.leave());
  }

  toggle(): void {
    if (this.isOn) return this.leave();
    this.set(true);
    // An iPhone has no such method.
    document.documentElement.requestFullscreen?.().catch(() => undefined);
  }

  leave(): void {
    this.set(false);
    if (document.fullscreenElement) void document.exitFullscreen();
  }

  private set(isOn: boolean): void {
    this.isOn = isOn;
    this.button.ariaPressed = String(isOn);
    document.body.classList.toggle('full-screen', isOn);
  }
}
