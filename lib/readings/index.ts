/** Reads and words a value, for print, widgets, screens and menus alike. These parts are pure, and the editor imports them too. */
export * from "./decimal";
export * from "./fit";
export * from "./options";
export * from "./reading";
export * from "./sensor";
export * from "./source";
export * from "./time";
