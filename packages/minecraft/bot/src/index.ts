export type { Bot } from './bot';
export { BotError, type BotFailure } from './errors';
export { joinBot, type JoinOptions } from './join';
export type { BotState, BotStep, Load } from './steps';
