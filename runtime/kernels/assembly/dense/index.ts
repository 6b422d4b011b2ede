export { product } from '../common/product';
