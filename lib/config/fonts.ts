export const fonts = ["tiny", "normal", "proportional", "bold", "medium", "large", "huge"] as const;
