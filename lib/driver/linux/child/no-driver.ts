import { inEach, LcdError, sentences, type Wording } from "../../../errors";

/** Why a native module cannot serve, and the command that would mend that, if one would. */
export class Unavailable {
  constructor(
    readonly reason: Wording,
    readonly cure?: { command: string; compiles: boolean },
    /** What else helps. */
    readonly advice?: Wording,
  ) {}
}

/** Unlike `npm install-scripts approve`, this also works for a package that is not installed yet. */
const allowBuilding = "npm pkg set --json allowScripts.epoll=true allowScripts.i2c-bus=true";

const onNewerNpm: Wording = {
  en: `npm 12 and later build nothing until you have run "${allowBuilding}" there.`,
  ru: `npm 12 и новее ничего не собирает, пока там же не выполнена команда "${allowBuilding}".`,
};

function runOneOf(causes: readonly Unavailable[]): Wording[] {
  // What needs no compiler comes first.
  const cures = causes.flatMap(({ cure }) => cure ?? []).sort((a, b) => Number(a.compiles) - Number(b.compiles));
  if (cures.length === 0) return [];
  const commands = cures.map(({ command }) => `"${command}"`);
  const compiles = cures.some((cure) => cure.compiles);
  return [
    {
      en:
        `Run ${commands.join(" or ")} in Node-RED's user folder` +
        `${compiles ? ", with build-essential installed and install scripts allowed," : ""} and deploy again.`,
      ru:
        `Выполните ${commands.join(" или ")} в пользовательской папке Node-RED` +
        `${compiles ? " (нужны пакет build-essential и разрешённые установочные скрипты)" : ""} и разверните потоки заново.`,
    },
    ...(compiles ? [onNewerNpm] : []),
  ];
}

/** `causes` are those of the modules that could have served, and `wayRound` is for when no command helps. */
export function noDriver(what: Wording, causes: readonly Unavailable[], wayRound?: Wording): LcdError {
  const why = inEach((language) =>
    causes.map(({ reason }) => reason[language]).join({ en: ", and ", ru: ", а " }[language]),
  );
  const problem = { en: `No driver for ${what.en}: ${why.en}.`, ru: `Нет драйвера для ${what.ru}: ${why.ru}.` };
  const commands = runOneOf(causes);
  const advice = causes.flatMap((cause) => cause.advice ?? []);
  const otherwise = commands.length === 0 && wayRound ? [wayRound] : [];
  return new LcdError("LCD_NO_DRIVER", sentences(problem, ...commands, ...advice, ...otherwise));
}
