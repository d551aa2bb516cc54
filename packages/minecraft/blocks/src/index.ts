export { DATA_VERSION, gameData, type GameData } from './game-data';
export { firstHalfOf, secondHalfOf } from './halves';
export { itemFor } from './items';
export { legacyBlockState } from './legacy-ids';
export { countMaterials, replaceUnusable } from './materials';
export { blockName, isAir } from './names';
export { findStandIn, type Replacement } from './stand-ins';
