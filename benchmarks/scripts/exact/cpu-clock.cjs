// Preloaded by compare.mjs into every thread. The clocks then show the process's CPU time, shared over two threads, so
// that a time limit allows the same work on a busy machine as on two free cores.
const realNow = performance.now.bind(performance);
let [readAt, milliseconds] = [-Infinity, 0];

function now() {
  // HiGHS reads the clock so often that asking the system each time would slow it down.
  if (realNow() > readAt + 5) {
    const { user, system } = process.cpuUsage();
    [readAt, milliseconds] = [realNow(), (user + system) / 2000];
  }
  return milliseconds;
}

performance.now = now;
Date.now = () => Math.floor(now());
