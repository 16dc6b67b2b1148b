export const fonts = ["tiny", "normal", "medium", "large", "huge"] as const;
