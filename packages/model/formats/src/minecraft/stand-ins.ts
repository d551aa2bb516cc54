// For the bot's tests, which import this path.
export { judge } from '@mound/minecraft/blocks';
