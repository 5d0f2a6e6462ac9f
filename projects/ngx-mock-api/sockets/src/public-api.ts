export { acknowledge } from './protocols/acknowledge';
export type { SocketBehaviour, SocketClient } from './protocols/behaviour';
export { signalRHub } from './protocols/signalr-hub';
export { socketIo } from './protocols/socket-io';
export { stompBroker } from './protocols/stomp-broker';
export { closeWith } from './answers/close-with';
export { socket } from './answers/socket';
export { withSockets } from './with-sockets';

// For the graphql entry point. Nothing here carries a promise.
export { endsConnection as ɵendsConnection, valuesOf as ɵvaluesOf } from './protocols/results';
