// Loaded into the peer. With its telemetry switched off it still reports that fact, so every connection is refused here.
const net = require('node:net');

globalThis.fetch = () => Promise.reject(new Error('The benchmark runs offline.'));
net.Socket.prototype.connect = function refuse() {
  process.nextTick(() => this.destroy(new Error('The benchmark runs offline.')));
  return this;
};
