import { chardet, decodeAs } from "./codec.js";

const SAMPLE_LENGTH = 16_384;

/** How much of a sample's non-ASCII text looks like real writing in one code page, from 0 to 1. */
type Fit = (raw: string, decoded: string) => number;

/** Runs of the characters in everyday use, which each East Asian standard keeps in a range of its own. */
function everyday(character: string, ...alone: string[]): Fit {
  const runs = new RegExp([`(?:${character}){2,}`, ...alone].join("|"), "g");
  return (raw) => shareOf(raw, runs);
}

function words(pattern: string): Fit {
  const whole = new RegExp(`(?<!\\p{L})(?:${pattern})(?!\\p{L})|[‘’“”„«»–—…•€£¥§°±µ×©®™№\\xa0]`, "gu");
  return (_, decoded) => shareOf(decoded, whole);
}

/** Accents are sprinkled among plain letters. A word made of nothing else is another alphabet, misread. */
const LATIN = "(?=\\p{L}{0,3}[A-Za-z])(?:\\p{Lu}+|\\p{Lu}?\\p{Ll}+)|\\p{sc=Latin}";

/** Words spelled with the accented letters of just one of these languages. */
function alphabets(...languages: string[]): Fit {
  const fits = languages.map((letters) => {
    const letter = `[A-Za-z${letters}${letters.toUpperCase()}]`;
    return words(`(?=${letter}+(?!\\p{L}))(?:${LATIN})`);
  });
  return (raw, decoded) => Math.max(...fits.map((fit) => fit(raw, decoded)));
}

/** Without Icelandic's other accents, these three letters are Turkish ones, misread. */
function western(): Fit {
  const latin = words(LATIN);
  return (raw, decoded) => latin(raw, decoded) - (/[áíóú]/.test(decoded) ? 0 : shareOf(decoded, /[ðþý]/gi));
}

/** Windows-1251 and KOI8-R read each other with the case reversed, so words in capitals count for less. */
function cyrillic(): Fit {
  const [usual, any] = [words("[А-ЯЁЄІЇ]?[а-яёєіїґў]+"), words("[А-ЯЁЄІЇ]?[а-яёєіїґў]+|[А-ЯЁЄІЇ]+")];
  return (raw, decoded) => 0.3 * usual(raw, decoded) + 0.7 * any(raw, decoded);
}

/** A tenth of the Hangul syllables, which make up most of any Korean text. */
const COMMON_HANGUL =
  "가간감값개거건검것게결경계고공과구국그글금기김끝나날남내너네녀년녕노는늘능니다단당대더데도동되된됨두드들디때또라란람랑래랜" +
  "러럼레려력령로록료류르른를름리마만말매메면명모목못무문미민바박반발방배백버번베변보복본부분불브블비사산상새색생서석선설성세" +
  "션소속수스습시식신실심십아안않알았야어언업없었에여역연열영예오옵와요용우운울원월위유으은을음의이인일읽임입있자작잘장재저적" +
  "전절접정제조종좋주준줄중증지진참처천체초최추출치코크키타태택터테통트티파패페포표프플필하학한할함합항해했행현형호화확환회후";

/** Chinese and Japanese read as Hangul too, but as rare syllables. */
function korean(): Fit {
  const [hangul, common] = [everyday("[\\xa1\\xb0-\\xc8][\\xa1-\\xfe]"), new RegExp(`[${COMMON_HANGUL}]`, "g")];
  return (raw, decoded) => hangul(raw, decoded) * (shareOf(decoded, common) >= 0.5 ? 1 : 0.8);
}

const GB_ACCENTED_LETTER = "\\xa8[\\xa1-\\xba]";
const CENTRAL_EUROPEAN = ["ąćęłńóśźż", "áäčďéěíĺľňóôřšťúůýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"];

/** The likeliest first, which settles ties. Names after the first are chardet's for the same letters. */
function codePages(): [names: string[], fit: Fit][] {
  return [
    [["windows-1252", "iso-8859-1"], western()],
    [["shift_jis"], everyday("[\\x81-\\x83\\x88-\\x98][\\x40-\\xfc]")],
    [["euc-kr"], korean()],
    [["gb18030"], everyday("[\\xa1\\xa3\\xb0-\\xd7][\\xa1-\\xfe]", GB_ACCENTED_LETTER)],
    [["euc-jp"], everyday("[\\xa1\\xa3-\\xa5\\xb0-\\xcf][\\xa1-\\xfe]")],
    [["big5"], everyday("[\\xa1\\xa4-\\xc6][\\x40-\\x7e\\xa1-\\xfe]")],
    [["windows-1251"], cyrillic()],
    [["koi8-r"], cyrillic()],
    [["cp866"], cyrillic()],
    [["windows-1250", "iso-8859-2"], alphabets(...CENTRAL_EUROPEAN)],
    [["iso-8859-2"], alphabets(...CENTRAL_EUROPEAN)],
    [["windows-1254", "iso-8859-9"], alphabets("çğıİöşüâîû")],
    [["windows-1253", "iso-8859-7"], words("[Ά-Ω]?[ά-ώ]+")],
    [["windows-1255", "iso-8859-8"], words("[א-ת]+")],
    [["windows-1256"], words("[ء-ْ]+")],
    [["windows-874"], words("[ก-๎]{4,}")],
    [["macintosh"], words(LATIN)],
    [["cp850"], words(LATIN)],
  ];
}

let candidates: ReturnType<typeof codePages> | undefined;

export function guessCodePage(bytes: Buffer): string {
  const name = likeliestCodePage(bytes);
  // GB 18030 extends GBK to all of Unicode, in sequences that a program which expects GBK can't read.
  return name === "gb18030" && !decodeAs("gbk", bytes).includes("\ufffd") ? "gbk" : name;
}

/**
 * The code page in which these bytes read most like writing. chardet's statistics need paragraphs, and source
 * files often hold only a few such words, so it only chooses among the pages whose words have a plausible shape.
 */
function likeliestCodePage(bytes: Buffer): string {
  const raw = sampleOf(bytes);
  const sample = Buffer.from(raw, "latin1");
  candidates ??= codePages();
  const fits = candidates.map(([names, fit]) => {
    const name = names[0] as string;
    const decoded = decodeAs(name, sample);
    return { name, names, fit: fit(raw, decoded) - 4 * shareOf(decoded, /[\ufffd\x80-\x9f]/g) };
  });
  const best = Math.max(...fits.map(({ fit }) => fit));
  const opinions = chardet().analyse(sample);
  const confidence = (names: string[]): number =>
    opinions.find(({ name }) => names.includes(name.toLowerCase()))?.confidence ?? 0;
  if (best < 0.6) return fits.find(({ names }) => confidence(names) >= 90)?.name ?? "windows-1252";

  // The fewer the letters, the clearer chardet's lead has to be.
  const lead = 5 + 200 / countNonAscii(raw);
  return fits
    .filter(({ fit }) => fit >= best - 0.1)
    .reduce((chosen, other) => (confidence(other.names) > confidence(chosen.names) + lead ? other : chosen)).name;
}

/** The lines that are not plain ASCII, one character for each byte. */
function sampleOf(bytes: Buffer): string {
  let sample = "";
  for (let at = 0; at < bytes.length && sample.length < SAMPLE_LENGTH; at++) {
    if ((bytes[at] as number) < 0x80) continue;
    const before = bytes.toString("latin1", Math.max(0, at - 80), at).replace(/^.*[\n\x80-\xff]/s, "");
    const [rest = ""] = bytes.toString("latin1", at, at + SAMPLE_LENGTH).split("\n", 1);
    sample += `${before}${rest}\n`;
    at += rest.length;
  }
  return sample;
}

function shareOf(text: string, pattern: RegExp): number {
  return countNonAscii(text.match(pattern)?.join("") ?? "") / (countNonAscii(text) || 1);
}

function countNonAscii(text: string): number {
  return text.replace(/\p{ASCII}+/gu, "").length;
}
