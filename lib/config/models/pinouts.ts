/** The names of a module's pins, from pin 1, as MELT prints them. */
export type Pinout = readonly string[];

const words = (text: string): Pinout => text.split(" ");

export const characterPinout = words("GND UCC U0 A0 R/W E DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 +LED -LED");
export const st7070Pinout = words("GND UCC U0 A0 R/W E DB0 DB1 DB2 DB3 DB4 DB5/CS DB6/SCL DB7/SI +LED -LED XRES PSB");
export const mt12232Pinout = words("DB4 DB5 DB6 DB7 A0 R/W E DB3 DB2 DB1 DB0 GND NC UCC +LED -LED RES CS");
export const mt12232dPinout = words("DB4 DB5 DB6 DB7 A0 R/W E DB3 DB2 DB1 DB0 GND U0 UCC -LED +LED RES CS");
export const mt12864kPinout = words("VIN GND SCL SDA");
export const mt12864Pinout = words("GND UCC U0 A0 R/W E DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 E1 E2 RES UEE +LED -LED");
export const mt12864jPinout = words("UCC GND U0 DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 E1 E2 RES R/W A0 E UEE +LED -LED");
/** Only the signals that its drivers use, in no known order. */
export const mt12864bPinout = words("GND UCC CS RES A0 SCL SI +LED -LED");
export const builtInI2cPinout = [...characterPinout, "SDA", "SCL"];
