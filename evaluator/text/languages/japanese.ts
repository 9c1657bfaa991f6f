import { HAN_NUMBERS } from './chinese.js';
import type { Language } from './language.js';

/** Kanji and hiragana are read a character at a time, but for the words listed here; a run of katakana is a word. */
export const japanese: Language = {
  name: 'Japanese',
  functionWords: `または は が を に へ で の も や か ね よ な だ た て し す る れ ら さ い う ま お ご っ ん あ り こ そ き く け 約 第 何 誰 私 毎 間
    です ます でした ました から まで こと もの ため ください できます について として という によると なければなりません なければならない
    なくてはいけません かもしれません だけでなく 一部 一般 一緒 場合 必ず`,
  generalWords: '情報 資料 利用 使用 可能 必要 通常',
  negations: 'ない ません なかった なく なし ず 不可',
  qualifiers: 'のみ だけ しか 以外 以内 限り なら',
  and: 'と および 及び そして また',
  but: 'しかし ただし けど ですが ますが',
  links: 'ので',
  yes: 'はい ええ',
  no: 'いいえ',
  numbers: HAN_NUMBERS,
  negatesBackwards: true,
  units: `second 秒, minute 分, hour 時間, day 日, week 週間 週, month か月 ヶ月 カ月 ヵ月 月, year 年, metre メートル, kilometre キロメートル
    gram グラム, kilogram キログラム, yen 円, dollar ドル, euro ユーロ, degree 度, percent パーセント, clock 時`,
  weekdays: '月曜日 月曜, 火曜日 火曜, 水曜日 水曜, 木曜日 木曜, 金曜日 金曜, 土曜日 土曜, 日曜日 日曜',
  synonyms:
    '社員 従業員 職員, 上司 上長 マネージャー, 会社 企業, 料金 費用 価格 値段, 利用 使用, 承認 許可, 取得 付与, 配送 配達, 日本',
  contrasts: `以上, 以下 未満
    最大 最長 上限, 最低 最小 少なくとも
    増加 上昇, 減少 低下
    午前, 午後`,
  denials: `可能, 禁止 不可能
    必要 必須, 不要 任意
    有料, 無料`,
};
