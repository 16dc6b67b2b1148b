const fs = require("node:fs");
const { errno: errnos } = require("node:os").constants;

/** Only what the error paths and the choice of driver need. The kernel tests run the real modules. */
function fakeModules(board) {
  return { koffi: fakeKoffi(board), "i2c-bus": fakeI2cBus(board), onoff: fakeOnoff(board) };
}

function fakeKoffi({ state, log, devices, realKoffi }) {
  let errno = 0;
  const failWith = (code) => ((errno = errnos[code]), -1);
  const ioctls = {
    0x0703(device, address) {
      if (state().claimed?.includes(address)) return failWith("EBUSY");
      device.address = address;
    },
    0x8044b401({ file }, info) {
      info.write(file.replace("/dev/", ""));
      info.write(fs.readFileSync(file, "utf8"), 32);
      info.writeUInt32LE(58, 64);
    },
    0xc250b407({ file }, request) {
      log({ requested: file });
      request.writeInt32LE(fs.openSync(file, "r"), 588);
    },
    0xc010b40f(_, values) {
      log({ values: values[0] });
    },
  };
  const ioctl = (fd, request, argument) => ioctls[request]?.(devices.get(fd), argument) ?? 0;
  const func = (declaration) => (declaration.includes("ioctl") ? ioctl : realKoffi().load(null).func(declaration));
  return { load: () => ({ func }), errno: () => errno };
}

function fakeI2cBus({ state, devices }) {
  function openSync(bus) {
    const files = new Map();
    // As the real one: it keeps the file even if the address was refused, and then writes to address 0.
    function fileFor(address) {
      if (files.has(address)) return files.get(address);
      const fd = fs.openSync(`/dev/i2c-${bus}`, "r+");
      files.set(address, fd);
      const busy = state().claimed?.includes(address);
      Object.assign(devices.get(fd), { address: busy ? 0 : address, through: "i2c-bus" });
      if (busy) throw Object.assign(new Error(", Device or resource busy"), { errno: errnos.EBUSY, code: "" });
      return fd;
    }
    return {
      i2cWriteSync: (address, _, bytes) => fs.writeSync(fileFor(address), bytes),
      writeQuickSync(address) {
        fileFor(address);
        if (!state().present.includes(address)) throw Object.assign(new Error("Remote I/O error"), { errno: 121 });
      },
      closeSync: () => files.forEach((fd) => fs.closeSync(fd)),
    };
  }
  return { openSync };
}

function fakeOnoff({ log }) {
  class Gpio {
    constructor(number, direction) {
      log({ sysfs: number, direction });
    }
    unexport() {}
  }
  return { Gpio };
}

module.exports = { fakeModules };
