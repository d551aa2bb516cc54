// For the bot's tests, which import this path.
export { gameData } from '@mound/minecraft/blocks';
