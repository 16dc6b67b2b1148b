import { standIns } from "./lookalikes";

/** Pairs of a letter and the next plainer one, where Unicode's decomposition gives none. Capitals follow suit. */
const letters = [
  "łl ŀl đd ðd þp ħh ıi ĸk ŋn øo œo æa ŧt əe ƒf",
  "ґг ғг қк ңн өо ұү үу әа һх єе ђћ ћч љл њн џц җж ҙз ҡк ҫс ҳх ҷч",
  "аa бb вv гg дd еe жz зz иi кk лl мm нn оo пp рr сs тt уu фf хh цc чc шs щs ъ' ыy ь' эe юu яa іi јj ѕs",
  "αa βb γg δd εe ζz ηi θt ιi κk λl μu νn ξx οo πp ρr σs ςs τt υy φf χx ψp ωo",
];

/** The same for all that has no case, and for letters whose capital goes another way. */
const others = [
  "ßs ẞS µu ΩO ΣS °o º° ℃C ℉F №N ₽Р ₴Г ₸T €E £L ¥Y ¢c ©c ®R ™T §S ¶P ¡! ¿? ‼! ¦| ¬- ¯- ´' ¨\" ˜~ ˆ^",
  '«< »> ‹< ›> „" ‚, •· ·. ×x ÷/ ±+ ≈~ ≠# ≡= ≤< ≥> √v ∞8 ‰% †+',
  "⇒→ ⇐← ⇑↑ ⇓↓ ⇔↔ ⟶→ ⟵← ➔→ ➜→ ⇥→ ⇤← ↵← →> ←< ↑^ ↓v ↔- ↕| ↗/ ↙/ ↖\\ ↘\\ ⏫▲ ⏬▼ ▲^ ▼v ▶> ◀<",
  "█# ▓# ▒# ░: ■# □o ●* ○o ◆* ◇o ★* ☆* ♥* ─- ━- ═= │| ┃| ║| ┌+ ┐+ └+ ┘+ ├+ ┤+ ┬+ ┴+ ┼+ ▁_",
  "✓v ☑✓ ✗x ✘x ✕x ✖x ❌x ⚠! ❗! ❓? ➕+ ➖- 🔔! 🚨! 🔥^ ⚡! ❄* ☀* ⭐* 🌡T 。｡ 、､ ｡. ､,",
];

const pairsIn = (lines: string[]): [string, string][] =>
  lines.flatMap((line) => line.split(" ")).map(([char = "", plainer = ""]) => [char, plainer]);

const steps = new Map([
  ...pairsIn(letters),
  ...pairsIn(letters.map((line) => line.toUpperCase())).filter(([char]) => !isAscii(char)),
  ...pairsIn(others),
]);

function isAscii(char: string): boolean {
  return char < "\x80";
}

/** Without its accent, or the ordinary form of a full-width, circled or raised character. */
function decomposed(char: string): string | undefined {
  const form = char.normalize("NFKD");
  // Half of ½ or of ⑫ would be a wrong number, which is worse than a question mark.
  if (/\d.|.\d/u.test(form)) return undefined;
  const [first] = form.replace(/^\((.)\)$/u, "$1");
  // A spacing accent decomposes to a space, and a Hangul syllable to a piece that is no stand-in for it.
  return first === char || /[ \p{Script=Hangul}]/u.test(first ?? "") ? undefined : first;
}

function nextPlainer(char: string): string | undefined {
  const twins = standIns.get(char) ?? [];
  // К reads as К when shown as K, but Р as R would not: a Latin letter of the same shape beats one of the same sound.
  return (
    twins.find((twin) => isAscii(twin) && char !== "Ь") ??
    steps.get(char) ??
    decomposed(char) ??
    twins.map((twin) => steps.get(twin)).find(Boolean)
  );
}

/** Ever plainer single characters to show in place of `char`, best first. Empty when there is none. */
export function plainLetters(char: string): string[] {
  const found: string[] = [];
  let last = char;
  while (!(last.length === 1 && isAscii(last))) {
    const next = nextPlainer(last);
    if (next === undefined || next === char || found.includes(next)) break;
    found.push(next);
    last = next;
  }
  return found;
}
