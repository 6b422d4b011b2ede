import { serve } from '../workers/index.js';
import { blockWorker } from './blocks.js';

export default serve(blockWorker);
