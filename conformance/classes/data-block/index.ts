import { blockRequirements } from './blocks.js';
import { typedBlockRequirements } from './typed-blocks.js';

export const dataBlockRequirements = [...blockRequirements, ...typedBlockRequirements];
