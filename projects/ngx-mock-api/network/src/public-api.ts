export { withNetwork } from './with-network';
