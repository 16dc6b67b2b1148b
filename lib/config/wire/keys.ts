export const keys = ["up", "down", "next", "previous", "enter", "back"] as const;
export type Key = (typeof keys)[number];

/** The field for the line `Up` is `pinUp`. */
export const keyLines = ["Up", "Down", "Enter", "Back", "EncoderA", "EncoderB"] as const;
export type KeyLine = (typeof keyLines)[number];
