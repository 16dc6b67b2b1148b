const { setImmediate: turn, setTimeout: sleep } = require("node:timers/promises");
const FakeTimers = require("@sinonjs/fake-timers");

/** Lets the writer finish whatever frame is due. */
async function settle() {
  for (let count = 0; count < 60; count++) await turn();
}

const timers = ["setTimeout", "clearTimeout", "performance"];

/** Gives each test of a suite a fake clock. Returns the way to get the running test's. */
function useClock(options) {
  let clock;
  // The image decoder outlives a test, so its idle timer may have been set on the real clock.
  beforeEach(() => (clock = FakeTimers.install({ toFake: timers, shouldClearNativeTimers: true, ...options })));
  afterEach(() => clock.uninstall());
  return () => clock;
}

/**
 * Stops the clock for each test of a suite, and with `now` the date too.
 * Returns `pass(ms)`, which lets time go by and the frames in it go out.
 */
function useFakeTime(now = 0) {
  const clock = useClock({ now, toFake: [...timers, ...(now ? ["Date"] : [])] });
  const pass = async (ms) => {
    await settle();
    const end = clock().now + ms;
    setTimeout(() => {}, ms);
    while (clock().now < end) await pass.next();
    // Other timers may be due at the very same moment.
    clock().tick(0);
    await settle();
  };
  pass.next = () => {
    clock().next();
    return settle();
  };
  /** As if the code that is running had taken this long. */
  pass.spend = (ms) => clock().tick(ms);
  pass.timers = () => clock().countTimers();
  return pass;
}

/**
 * Lets time run by itself for each test of a suite, but only while this process runs.
 * On a busy machine, `eventually` would otherwise miss what shows only for a moment, such as one step of a marquee.
 */
function useSteadyTime() {
  useClock({ shouldAdvanceTime: true, advanceTimeDelta: 20 });
}

/** Tries `check` until it stops throwing. The limit is only there so that a failure shows its reason. */
async function eventually(check, seconds = 30) {
  const limit = Date.now() + seconds * 1000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > limit) throw error;
      await sleep(5);
    }
  }
}

module.exports = { eventually, settle, useFakeTime, useSteadyTime };
