export { pinWarnings, pwmLines } from "./board-facts";
export { LinuxPort } from "./port";
export { probeI2c } from "./probe";
