/** What a column's name says of it, in English or Russian. */
import { textOf } from './numbers.js';
import type { Cell, Role } from './table.js';

export interface Header {
  text: string;
  /** Lower-case words, without the unit. */
  words: string;
  unit?: string;
  role?: Role;
  /** A period within a season rather than a year. */
  withinSeason?: boolean;
  /** The age of the recruits in this column of a brood table. */
  age?: number;
}

const anyWord = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})(?: |$)`, 'u');
const whole = (names: string): RegExp => new RegExp(`^(?:${names})$`, 'u');

const ERROR_WORDS = 'se|cv|sd|stderr|std err(?:or)?|standard (?:error|deviation)|(?:стандартная )?ошибка';
export const ERROR = anyWord(ERROR_WORDS);
export const TOTAL = anyWord('total|tot|all|combined|всего|все|итого|общий|общая');
const PERIOD = whole(
  '(?:fishing |sampling )?(?:period|day|week|month|date|time|pass|haul|set|trip|sample|t)(?: no| number)?|период|день|сутки|недел[яи]|декада|месяц|дата',
);
const CATCH_WORDS = 'catch(?:es)?|landings?|landed|harvest|yield|removals|ct|вылов|уловы?|добыча';
const UNIT = anyWord(
  'k?g|[km]?t|tonnes?|tons?|lbs?|pounds|fish|n|no|numbers?|thousands?|millions?|\\d+s?t?|т|тонны?|ц|кг|шт|экз|тыс|млн',
);
const AGE = /^(?:rec|recruits?|returns?|r|age|возраст)(?: at)?(?: age)? ?(\d{1,2})$/u;

/** The first that matches decides, so the more particular come first. */
const ROLES: [Role, RegExp][] = [
  [
    'year',
    whole(
      '(?:brood |fishing |catch |calendar |spawning )?(?:years?|yr|yrs)|by|годы?|года|год (?:нереста|промысла)|annee|ano|jahr',
    ),
  ],
  ['year', PERIOD],
  ['stock', whole('(?:fish ?)?stock(?: id| name| code)?|stk|species(?: name)?|population|запас|вид|объект|популяция')],
  ['region', whole('region|area|division|zone|river|район|регион|зона|подзона|река')],
  [
    'gear',
    whole('gear(?: type)?|fleet|vessel|(?:fishing )?season|survey name|index name|орудие(?: лова)?|сезон|судно|путина'),
  ],
  ['limit', whole('b ?lim')],
  ['trigger', whole('(?:msy ?)?b ?trig(?:ger)?')],
  ['fMsy', whole('f ?msy')],
  ['youngest', whole('youngest(?: age)?(?: in mean f)?|min ?fbar|fbar ?min')],
  ['oldest', whole('oldest(?: age)?(?: in mean f)?|max ?fbar|fbar ?max')],
  ['se', ERROR],
  [
    'ignore',
    anyWord(
      'notes?|comments?|price|value|cost|average catch|cumulative|cum|quota|tac|limit|advised|advice|recommended|allowed|by ?catch|discards|' +
        '[lu]c[li]|ci|log|ln|stations|temperature|sst|оду|квота|цена|лимит|прилов|рекоменд\\S+|рыбаков|судов|примечани[ея]',
    ),
  ],
  ['ignore', whole('(?:low|high|lower|upper|min|max) (?:catch(?:es)?|landings)')],
  ['index', anyWord('(?:catch|landings) (?:per|rate|effort)|c f|(?:уловы?|вылов) на')],
  ['catch', new RegExp(`^(?!.*(?:cpue|index|effort|индекс)).*${anyWord(CATCH_WORDS).source}`, 'u')],
  ['ignore', anyWord('low|high|lower|upper|min|max|area|coverage|description|units?|key|id|age|length')],
  ['index', anyWord('cpue\\d*|lpue')],
  ['effort', anyWord('effort|hooks|(?:fishing |boat |vessel )(?:days|hours)|усили[ея]|судосутки')],
  [
    'spawners',
    anyWord('spawners?|spawn|spwn|escapement|ets|efs|parents?|производител\\S+|нерестов\\S+|пропуск|заход|родител\\S+'),
  ],
  ['recruits', anyWord('recruits?|recruitment|rec|returns?|пополнение|возврат|потомство|рекруты')],
  [
    'index',
    anyWord('index\\d*|indices|survey\\d*|abundance|biomass|ssb|tsb|bt|индекс|биомасса|численность|съемка|запас'),
  ],
];

const CATCH_RATE = anyWord('[cl]pue\\d*|(?:catch|landings) (?:per|rate|effort)|c f|(?:уловы?|вылов) на');
const SURVEY = anyWord('surveys?\\d*|research|съемк\\S+');

/** Whether an index's name says that it comes from the fishery. A survey's catch rate does not. */
export function namesCatchRate(name: string): boolean {
  return CATCH_RATE.test(wordsOf(name)) && !SURVEY.test(wordsOf(name));
}

export function wordsOf(text: string): string {
  return text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replaceAll('ё', 'е')
    .replace(/[éè]/g, 'e')
    .replaceAll('ñ', 'n')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

export function readHeader(cell: Cell | undefined): Header {
  const text = textOf(cell);
  const [, name = text, bracketed, afterComma] = /^(.+?)\s*(?:[([](.*)[)\]]|,\s*(.+))$/.exec(text.slice(0, 200)) ?? [];
  const aside = (bracketed ?? afterComma)?.trim();
  const unit = aside && UNIT.test(wordsOf(aside)) ? aside : undefined;
  const words = wordsOf(name.slice(0, 200));
  const age = AGE.exec(words)?.[1];
  if (age) return { text, words, unit, role: 'recruits', age: Number(age) };
  const role = ROLES.find(([, pattern]) => pattern.test(words))?.[0];
  // "CPUE (cv)" is an error, and "Catch (kg/h)" is a rate.
  if (aside && ERROR.test(wordsOf(aside))) return { text, words: `${words} ${wordsOf(aside)}`, role: 'se' };
  const isRate = role === 'catch' && /(\/|\bper\b)(?!\s*(y|год|landing|harvest|catch))/i.test(text);
  return { text, words, unit, role: isRate ? 'index' : role, withinSeason: PERIOD.test(words) };
}

/** The name of the index that a column of errors belongs to; empty if it names none. */
export function subjectOfError({ words }: Header): string {
  return words
    .replace(ERROR, ' ')
    .replace(/(^| )(of|log)( |$)/g, ' ')
    .trim();
}
