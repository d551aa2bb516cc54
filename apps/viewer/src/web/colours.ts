// The page's colours. Those that must be told apart differ on the blue-yellow axis or in lightness, which the common
// kinds of colour blindness preserve. What they mark also differs in pattern or shape.

export const COLOURS = {
  block: '#f0bf7a',
  scaffolding: '#3f9fe6',
  ghost: '#d5e3ff',
  agent: '#ff7038',
  chosen: '#ffe94d',
  alert: '#ff6fae',
  text: '#e9edf5',
  faint: '#97a2b8',
  line: '#2b3447',
  enterLeave: '#7d62b8',
  moveEmpty: '#46526c',
  moveLoaded: '#93a1bd',
  deliver: '#f5b13d',
} as const;
