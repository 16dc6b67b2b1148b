/** Characters that share one shape. Latin comes first, then Cyrillic, then Greek. */
const twins = [
  "AАΑ BВΒ CС EЕΕ HНΗ IІΙӀ JЈ KКΚ\u212A MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YҮΥ ZΖ",
  "aа cс eе hһ iі jј oоο pр sѕ xх yу ĸкκ",
  "ËЁ ëё ÈЀ èѐ ÏЇΪ ïї ÄӒ äӓ ÖӦ öӧ ĂӐ ăӑ ĔӖ ĕӗ ÆӔ æӕ ÿӱ óό ŸΫ ÐĐ ƏӘ əә ŞȘ şș ŢȚ ţț ħћ Å\u212B",
  "ГΓ ПΠ ФΦ ӨΘ µμ Ω\u2126 Σ∑ Δ∆",
  "'’‘ʼʹ′ \"”“″ -‐‑‒–—−― ·∙⋅･ °˚ ~∼ /∕⁄ |∣ *∗ :∶ «≪ »≫",
  "▶► ◀◄ ♥❤ ✓✔✅ ♬♫ ↵⏎ →➡ ←⬅ ↑⬆ ↓⬇",
];

/** The second may stand for the first, but not the other way round. */
const makeshifts = "°ﾟ ˚ﾟ £Ⱡ ~˜ Ьb";

function collect(): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const group of twins.flatMap((line) => line.split(" "))) {
    for (const char of group) found.set(char, Array.from(group.replace(char, "")));
  }
  for (const [char = "", other = ""] of makeshifts.split(" ")) found.set(char, [...(found.get(char) ?? []), other]);
  return found;
}

/** For each character, the glyphs that may stand for it, best first. */
export const standIns: ReadonlyMap<string, readonly string[]> = collect();
