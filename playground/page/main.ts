import { watchInputs } from './inputs.js';
import { setUpSuite } from './suite-panel.js';
import { Viewer } from './viewer.js';

const viewer = new Viewer();
watchInputs((input) => viewer.open(input));
setUpSuite();
viewer.open({ sample: 'terrain' });
