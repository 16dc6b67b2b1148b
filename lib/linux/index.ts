export { LinuxPort } from "./port";
export { probeI2c } from "./probe";
