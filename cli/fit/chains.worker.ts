import { serve } from '../workers/index.js';
import { CHAINS } from './chains.js';

export default serve(CHAINS);
